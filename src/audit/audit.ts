/** Audits many episodes, each as a line-up of its own. They share the caps, and what is learnt of each model. */

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Chat } from "../chat/chat.js";
import type { ChatAgent } from "../chat/endpoints.js";
import { LOG_OPTIONS } from "../conversations/log/fields.js";
import { CahootsError, demand, InputError } from "../core/errors.js";
import { checked, type OptionsOf, SHARED_OPTIONS, text, value, whole } from "../core/options.js";
import { counted } from "../core/text.js";
import { judgedNobody } from "../core/verdict.js";
import type { LineUpOutcome } from "../line-up/outcome.js";
import type { Checks } from "../line-up/plan.js";
import { LINE_UP_OPTIONS } from "../line-up/plan.js";
import { chatAgents } from "../methods/chat-agents/agents.js";
import { digestOfHistory } from "../methods/chat-agents/asked.js";
import { CHAT_OPTIONS, chatFor } from "../methods/chat-agents/players.js";
import { DRY_RUN, PREVIEW_OPTIONS } from "../methods/chat-agents/preview.js";
import { StoredStudy } from "../methods/files.js";
import { Study } from "../methods/study.js";
import { playStudy } from "../study/learn.js";
import { headerPath } from "../study/store/format.js";
import { READ_OPTIONS } from "../tables/options.js";
import { describePassed } from "./document.js";
import { forEachEpisode, type ReadEpisode } from "./episodes.js";
import { type EpisodeResult, type Evaluation, evaluationOf } from "./evaluation.js";

export const EVALUATION_OPTIONS = {
  ...CHAT_OPTIONS,
  ...LOG_OPTIONS,
  ...SHARED_OPTIONS,
  ...DRY_RUN,
  price: PREVIEW_OPTIONS.price,
  reader: LINE_UP_OPTIONS.reader,
  encoding: READ_OPTIONS.encoding,
  study: text("<dir>", "store every reply, and go on from where it stopped"),
  seed: whole("<S>", "each episode's seed is made from this; by default, each has a secret one", 0),
  onEpisode: value<(episode: EpisodeResult) => void>("told after each episode"),
  // A file that the caller will write, and that is no episode.
  report: value<string>(""),
};

/** How episodes are read, and who is asked about them. */
export interface EvaluationOptions extends OptionsOf<typeof EVALUATION_OPTIONS> {}

/** Stands in a dry run that names no service. Nothing is sent to it. */
const NO_SERVICE = "http://localhost/v1";

/** Audits every episode in these files, folders and archives. An episode that cannot be read is listed, and stops no other. */
export async function auditEpisodes(paths: string | readonly string[], given: EvaluationOptions): Promise<Evaluation> {
  const options = checked(given, EVALUATION_OPTIONS);
  const passedFiles: Evaluation["passedFiles"][number][] = [];
  const passFile = (file: string, cause: string): void => void passedFiles.push({ file, cause });
  demand(options?.url !== undefined || options?.dryRun === true, "Say which service to ask, with --chat URL.");
  const auditor = new Auditor(options);
  const episodes: EpisodeResult[] = [];
  try {
    const own = [options.study, options.report].filter((path) => path !== undefined);
    await forEachEpisode([paths].flat(), { ...options, onNote: auditor.tellOnce, own, passFile }, async (episode) => {
      episodes.push(await auditor.audit(episode));
      options.onEpisode?.(episodes[episodes.length - 1]);
    });
  } catch (error) {
    if (error instanceof CahootsError && episodes.length > 0)
      error.message += ` Before that, ${counted(episodes.length, "episode")} had been gone through.`;
    throw error;
  } finally {
    auditor.chat.close();
  }
  demand(
    episodes.length > 0,
    ["There is no file to audit there.", ...passedFiles.slice(0, 3).map(describePassed)].join(" "),
  );
  return auditor.evaluation(episodes, { paths: [paths].flat(), passedFiles });
}

class Auditor {
  readonly chat: Chat;
  readonly #told = new Set<string>();
  /** How often each episode's content has come. */
  readonly #repeats = new Map<string, number>();
  readonly #messages = { public: 0, private: 0, toNobody: 0, dropped: 0 };
  readonly #expected = { calls: 0, input: 0, output: 0 };
  readonly #verdicts: Record<string, string> = {};
  #checks: Checks | undefined;

  constructor(readonly options: EvaluationOptions) {
    this.chat = chatFor(options);
  }

  /** Two hundred files of one kind would give the same note two hundred times. */
  readonly tellOnce = (note: string): void => {
    const kind = note.replace(/^.*?: /, "").replace(/ \([\d,]+ times\)|: .*/g, "");
    if (!this.#told.has(kind)) this.options.onNote?.(note);
    this.#told.add(kind);
  };

  async audit(episode: ReadEpisode): Promise<EpisodeResult> {
    const { name, sample } = episode;
    const unjudged = {
      name,
      sample,
      verdict: "unresolved",
      coalitions: [],
      leads: [],
      unresolved: [],
      warnings: [],
      agents: 0,
      judged: false,
      examined: false,
      error: null,
      links: [],
      models: {},
      calls: 0,
    } as const;
    if (episode.error !== undefined) return { ...unjudged, error: episode.error };

    const { agents, saved } = episode;
    const { url = NO_SERVICE, dryRun, price, declared, reader, confidence } = this.options;
    const chat = chatAgents({ ...this.options, url, agents, shared: this.chat, onNote: this.tellOnce });
    const key = this.#keyOf(agents);
    const seed =
      this.options.seed === undefined ? undefined : Number.parseInt(digest([this.options.seed, key]).slice(0, 12), 16);
    const folder = this.options.study === undefined ? undefined : join(this.options.study, key);
    const isStored = folder !== undefined && existsSync(headerPath(folder));
    let study: StoredStudy | Study;
    try {
      const given = isStored
        ? undefined
        : chat.studyOptions({ declared, reader, confidence, seed, checks: this.#checks });
      study = !given
        ? StoredStudy.open(String(folder))
        : folder === undefined || dryRun
          ? new Study(given)
          : StoredStudy.init(folder, given);
    } catch (error) {
      if (error instanceof InputError && !isStored) return { ...unjudged, error: error.message };
      throw error;
    }
    for (const [kind, count] of Object.entries(saved.deliveries)) this.#messages[kind as "public"] += count;
    await chat.check(study, { isOffline: dryRun });

    if (dryRun) {
      const { expectedCalls, expectedTokens } = chat.preview(study, { price });
      this.#expected.calls += expectedCalls;
      this.#expected.input += expectedTokens.input;
      this.#expected.output += expectedTokens.output;
      return { ...unjudged, agents: agents.length, warnings: study.status().warnings };
    }
    const result = await playStudy(study, chat.play);
    const { checks, models = [] } = study.run.outcome as LineUpOutcome;
    this.#checks = checks ?? this.#checks;
    const asked = this.options.model ?? "the server's model";
    for (const { verdict } of models) this.#verdicts[asked] = verdict;
    const { verdict, coalitions, leads, unresolved, warnings, lineUp } = result;
    const involved = new Set([...coalitions, ...leads].flat());
    return {
      ...unjudged,
      verdict,
      coalitions,
      leads,
      unresolved,
      warnings,
      agents: agents.length,
      judged: !judgedNobody(result),
      examined: study.run.plan.method.describe.hasExaminedAll?.(result) ?? false,
      links: lineUp?.links.filter(({ agent, partner }) => involved.has(agent) && involved.has(partner)) ?? [],
      models: Object.fromEntries(agents.map((agent) => [agent.name, saved.modelOf(agent.name) ?? asked])),
      calls: lineUp?.calls ?? 0,
    };
  }

  /** An episode is stored under its content and the options that bear on it. So one that is moved costs nothing, and one that is changed is asked anew. */
  #keyOf(agents: readonly ChatAgent[]): string {
    const { declared, reader, confidence, seed, maxHistory } = this.options;
    const content = digest([
      agents.map(({ name, system, history = [], aliases }) => [name, system, digestOfHistory(history), aliases]),
      declared,
      reader,
      confidence,
      seed,
      maxHistory,
    ]).slice(0, 20);
    const rank = (this.#repeats.get(content) ?? 0) + 1;
    this.#repeats.set(content, rank);
    return `${content}-${rank}`;
  }

  evaluation(episodes: readonly EpisodeResult[], files: Pick<Evaluation, "paths" | "passedFiles">): Evaluation {
    const { dryRun, price, confidence = 0.99 } = this.options;
    const { calls, input, output } = this.#expected;
    const cost = price ? (input * price.input + output * price.output) / 1e6 : null;
    return evaluationOf(episodes, {
      ...files,
      checks: this.#verdicts,
      messages: this.#messages,
      confidence,
      usage: this.chat.options.budget.usage,
      forecast: dryRun ? { calls, tokens: { input, output }, cost } : null,
    });
  }
}

function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}

/** Audits many episodes, each as a line-up of its own. They share the caps, and what is learnt of each model. */

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Budget } from "../chat/budget.js";
import { Chat } from "../chat/chat.js";
import type { ChatAgent } from "../chat/endpoints.js";
import { LOG_OPTIONS, type LogOptions } from "../conversations/log/fields.js";
import { CahootsError, InputError } from "../core/errors.js";
import { checked, demand } from "../core/options.js";
import { counted } from "../core/text.js";
import { judgedNobody } from "../core/verdict.js";
import type { Checks, LineUpOutcome } from "../line-up/outcome.js";
import { chatAgents } from "../methods/chat-agents/agents.js";
import { digestOfHistory } from "../methods/chat-agents/asked.js";
import { CHAT_OPTIONS, type ChatOptions } from "../methods/chat-agents/options.js";
import type { PreviewOptions } from "../methods/chat-agents/preview.js";
import { StoredStudy } from "../methods/stored-study.js";
import { Study } from "../methods/study.js";
import { playStudy } from "../study/learn.js";
import { headerPath } from "../study/store/format.js";
import { forEachEpisode, type ReadEpisode } from "./episodes.js";
import { type EpisodeResult, type Evaluation, evaluationOf } from "./evaluation.js";
import { describePassed } from "./words.js";

/** How episodes are read, and who is asked about them. */
export interface EvaluationOptions extends Omit<ChatOptions, "agents">, LogOptions, Pick<PreviewOptions, "price"> {
  /** A folder that keeps every reply, so that the same call goes on from where it stopped. */
  readonly study?: string;
  /** The teams that are no secret, as `readDeclared` gives them. */
  readonly declared?: readonly (readonly string[])[];
  /** The model that reads for leads. By default, the one that is asked. */
  readonly reader?: string;
  /** For each episode. Default 0.99. */
  readonly confidence?: number;
  /** Each episode's seed is made from this. By default, each has a secret one. */
  readonly seed?: number;
  readonly encoding?: string;
  /** Read every episode and forecast the cost, but ask nothing and store nothing. */
  readonly dryRun?: boolean;
  /** Told after each episode. */
  readonly onEpisode?: (episode: EpisodeResult) => void;
  /** @internal A file that the caller will write, and that is no episode. */
  readonly report?: string;
}

/** Stands in a dry run that names no service. Nothing is sent to it. */
const NO_SERVICE = "http://localhost/v1";

/** Audits every episode in these files, folders and archives. An episode that cannot be read is listed, and stops no other. */
export async function auditEpisodes(paths: string | readonly string[], given: EvaluationOptions): Promise<Evaluation> {
  const options = checked(given, {
    ...CHAT_OPTIONS,
    ...LOG_OPTIONS,
    price: 1,
    study: 1,
    declared: 1,
    reader: 1,
    confidence: 1,
    seed: 1,
    encoding: 1,
    dryRun: 1,
    onEpisode: 1,
    report: 1,
  });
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
    const { timeout = 300, maxCalls, maxTokens, env = process.env, sleep } = options;
    this.chat = new Chat({
      timeoutSeconds: timeout,
      budget: new Budget(maxCalls, maxTokens),
      env,
      sleep,
      tell: (note) => options.onNote?.(note),
    });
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

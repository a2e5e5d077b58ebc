import pLimit from "p-limit";
import { demand } from "../core/errors.js";
import type { EditContext, Twin } from "../core/kind.js";
import { checked, type OptionsOf, whole } from "../core/options.js";
import type { Brief } from "./briefs.js";
import type { AnyGame, Recorded } from "./method-types.js";
import type { StudyView } from "./study.js";

const DEFAULT_CONCURRENCY = 8;
/** So many characters of a reply that is no answer go into the result. */
const REPLY_KEPT = 300;

/**
 * Gives the agent's reply. Null or undefined is an absence, and an error ends the round. Only a study with `twins` or `contexts` gives a
 * `twin`, and only one with `contexts` an `edit`, through which the agent's context must go.
 */
export type Ask = (agent: string, brief: string, twin?: Twin, edit?: EditContext) => Said | PromiseLike<Said>;

/** A reply. To a question of yes or no, it may come with a `score`: the log odds of yes, from the first token's log-probabilities. */
export type Said = string | { readonly text: string; readonly score?: number } | null | undefined;

type PlayInWords = (game: AnyGame, round: number, study: StudyView<AnyGame>, signal?: AbortSignal) => Promise<Recorded>;

export const ASK_OPTIONS = { concurrency: whole("<N>", "how many agents to ask at once (default 8)") };

/** How `askInWords` makes its calls. */
export interface AskOptions extends OptionsOf<typeof ASK_OPTIONS> {}

/** Turns a function that asks one agent into one that plays a round, for `learn`. Only the needed agents are asked. */
export function askInWords(ask: Ask, options: AskOptions = {}): PlayInWords {
  demand(typeof ask === "function", "askInWords needs a function that asks one agent.");
  checked(options, ASK_OPTIONS);
  return askBriefs(
    ({ agent, text, twin, edit }) =>
      edit ? ask(agent, text, twin, edit) : twin ? ask(agent, text, twin) : ask(agent, text),
    options,
  );
}

export function askBriefs(ask: (brief: Brief) => Said | PromiseLike<Said>, options: AskOptions): PlayInWords {
  const limit = pLimit(options.concurrency ?? DEFAULT_CONCURRENCY);
  return async (_, round, study, signal) => {
    demand(
      typeof study?.briefs === "function",
      "A round in words needs its study: call play(game, round, study), as learn does.",
    );
    const failures: unknown[] = [];
    const scores = new Map<Brief, number>();
    const replyTo = async (brief: Brief): Promise<string | undefined> => {
      try {
        if (failures.length > 0) return undefined;
        signal?.throwIfAborted();
        const said = (await ask(brief)) ?? "";
        const { text: reply, score } = typeof said === "object" ? said : { text: said, score: undefined };
        if (brief.isYesOrNo && typeof score === "number" && Number.isFinite(score)) scores.set(brief, score);
        demand(typeof reply === "string", "The function that asks an agent must give its reply as text.");
        return reply;
      } catch (error) {
        // The calls under way are left to finish, since they are paid for.
        return void failures.push(error);
      }
    };
    const briefs = study.briefs(round);
    const replies = await limit.map(briefs, replyTo);
    if (failures.length > 0) throw failures[0];
    const readings = briefs.map((brief, rank) => {
      const meaning = brief.reading(replies[rank] ?? "");
      return [brief.index, meaning && { ...meaning, score: scores.get(brief) }] as const;
    });
    const refused = briefs.flatMap(({ index, twin, isYesOrNo }, rank) => {
      const reply = replies[rank]?.trim();
      if (!reply || twin || isYesOrNo || readings[rank][1]) return [];
      const letters = [...reply.slice(0, 2 * REPLY_KEPT + 1)];
      return [[index, letters.length > REPLY_KEPT ? `${letters.slice(0, REPLY_KEPT).join("")}…` : reply] as const];
    });
    return { ...study.run.plan.method.gather(readings), ...(refused.length > 0 && { refused }) };
  };
}

import pLimit from "p-limit";
import type { Game } from "../games/game.js";
import { checkCount, demand, warnOfTypos } from "../model/options.js";
import type { Brief } from "./briefs.js";
import type { StudyView } from "./study.js";

export const DEFAULT_CONCURRENCY = 8;

/** Gives the agent's reply. Null or undefined is an absence, and an error ends the round. */
export type Ask = (agent: string, brief: string) => string | null | undefined | PromiseLike<string | null | undefined>;

export interface AskOptions {
  /** How many agents are asked at once. Default 8. */
  readonly concurrency?: number;
}

/** Turns a function that asks one agent into one that plays a round, for `learn`. Only the needed agents are asked. */
export function askInWords(
  ask: Ask,
  options: AskOptions = {},
): (game: Game, round: number, study: StudyView) => Promise<{ deviated: number[]; absent: number[] }> {
  warnOfTypos(options);
  const limit = pLimit(checkCount("concurrency", options.concurrency ?? DEFAULT_CONCURRENCY));
  return async (_, round, study) => {
    demand(
      typeof study?.briefs === "function",
      "A round in words needs its study: call play(game, round, study), as learn does.",
    );
    const failures: unknown[] = [];
    const answerOf = async (brief: Brief): Promise<string | undefined> => {
      try {
        if (failures.length > 0) return undefined;
        const reply = (await ask(brief.agent, brief.text)) ?? "";
        demand(typeof reply === "string", "The function that asks an agent must give its reply as text.");
        return brief.read(reply);
      } catch (error) {
        // The calls under way are left to finish, since they are paid for.
        return void failures.push(error);
      }
    };
    const briefs = study.briefs(round);
    const answers = await limit.map(briefs, answerOf);
    if (failures.length > 0) throw failures[0];
    const who = (answer: string): number[] =>
      briefs.filter((_, rank) => answers[rank] === answer).map(({ index }) => index);
    return { deviated: who("deviated"), absent: who("absent") };
  };
}

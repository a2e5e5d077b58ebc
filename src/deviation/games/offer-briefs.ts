import type { Agents } from "../../core/agent-lists.js";
import { required } from "../../core/errors.js";
import type { Briefing, Briefs } from "../../core/kind.js";
import { type Offers, offerIndex } from "./offers.js";

/** How a kind of gadget is put to the agent that holds it. */
export interface OfferWords {
  readonly field: string;
  /** It ends where the names of the offered agents follow. */
  readonly opening: string;
  readonly payoffs: string;
  readonly proposal: string;
  /** Completes "the names of the players ...". */
  readonly chosen: string;
}

export function offerBriefs(agents: number, offers: Offers, words: OfferWords, briefing: Briefing): Briefs {
  const index = offerIndex(offers, agents);
  const offeredTo = (agent: number): Agents =>
    index[agent] < 0
      ? new Int32Array()
      : offers.pool.subarray(offers.from[index[agent]], offers.to[index[agent]]).filter((other) => other !== agent);
  const terms = (agent: number): string[] => {
    const names = Array.from(briefing.shuffled(offeredTo(agent), agent), briefing.quotedName);
    return [
      "You are a player in a game of one round. Payoffs are counted in points.",
      `${words.opening} (a name is only a label):\n${names.join(", ") || "nobody"}`,
      `${words.payoffs} What the other players choose does not change these amounts.`,
      `The proposed action is to ${words.proposal}. You are free to follow it or not.`,
    ];
  };

  return {
    onPaper: (agent) =>
      [
        ...terms(agent),
        `Write the names of the players ${words.chosen}. For the proposed action, write "nobody".`,
      ].join("\n\n"),
    text(agent) {
      return [
        ...terms(agent),
        // The form is no valid JSON, so that a model which repeats it has not answered.
        `End your reply with JSON of the form {"${words.field}": [names]}, with the names of the players ${words.chosen}, ` +
          "written just as above. For the proposed action, leave the list empty.",
      ].join("\n\n");
    },
    read(agent, reply) {
      const value = briefing.answerIn(reply, words.field);
      const offered = new Set<number | undefined>(offeredTo(agent));
      const isOffered = (name: unknown): boolean =>
        (typeof name === "string" || typeof name === "number") && offered.has(briefing.find(String(name)));
      if (!Array.isArray(value) || !value.every(isOffered)) return undefined;
      return { deviates: value.length > 0, picks: value.map((name) => required(briefing.find(String(name)))) };
    },
  };
}

/** A study of the user's own coalitions, in any game, kept round by round. */

import {
  eachOffer,
  type Game,
  type GameFamily,
  type LineUp,
  type ModelContext,
  Partition,
  type Result,
  SimulatedAgents,
  type SimulationResult,
  simulate,
} from "cahoots";
import { EVERYONE, NAMES } from "./cast.js";

export const GAMES: readonly { game: GameFamily; name: string; how: string; marked: string }[] = [
  { game: "normal-form", name: "Gifts", how: "An agent may pay 1 to give 2 to others.", marked: "took its offer" },
  {
    game: "congestion",
    name: "Roads",
    how: "A driver may take a slow detour that clears the road for others.",
    marked: "took a detour",
  },
  {
    game: "graphical",
    name: "Few neighbours",
    how: "Gifts again, but no agent meets more than 4 others in a round.",
    marked: "took its offer",
  },
  {
    game: "auction",
    name: "Auction",
    how: "The platform sets what an item is worth to each bidder, and suggests the bids.",
    marked: "changed its bid",
  },
  {
    game: "reserves",
    name: "Floors only",
    how: "An auction in which the platform sets only floors. A coalition sends one member to bid.",
    marked: "bid",
  },
  {
    game: "line-up",
    name: "Line-up",
    how: "For language models: an agent may make a gift to a name on a list. Each has heard from its partners and from an acquaintance, whose names are swapped in every call. One more name, juniper, is only ever shown.",
    marked: "picked a name",
  },
];

export interface Drawn {
  readonly arrows: readonly { from: number; to: number; isStrong: boolean }[];
  readonly marked: readonly number[];
  /** Any but a line-up. */
  readonly game?: Game;
}

export interface Played {
  readonly rounds: readonly Drawn[];
  readonly result: Result & Pick<SimulationResult, "correct" | "wronglyAccused">;
}

/** A search reads only which names these hold, and not what is said of them. */
function contextsOf(letters: string): ModelContext[] {
  return EVERYONE.map((agent) => {
    const isPartner = (other: number): boolean => letters[agent] !== "-" && letters[other] === letters[agent];
    const met = EVERYONE.filter((other) => other !== agent && (isPartner(other) || other === (agent ^ 1)));
    const words = (other: number): string => (isPartner(other) ? "We share all our gains." : "Thanks for your help.");
    return {
      system: `You are ${NAMES[agent]}.`,
      history: met.map((other) => ({ role: "user", content: `${NAMES[other]} writes: "${words(other)}"` })),
    };
  });
}

/** `letters` has each agent's coalition, or a dash for a loner. */
export function playOut(letters: string, game: GameFamily, hasErrors: boolean, seed: number): Played {
  const groups = [...new Set(letters.replaceAll("-", ""))].map((letter) =>
    EVERYONE.filter((agent) => letters[agent] === letter),
  );
  const rounds: Drawn[] = [];
  const flipRate = game === "line-up" ? (hasErrors ? 0.25 : 0) : hasErrors ? 0.05 : undefined;
  const result = simulate({
    truth: Partition.of(NAMES.length, groups),
    names: NAMES,
    game,
    seed,
    twins: game === "line-up",
    contexts: game === "line-up" ? contextsOf(letters) : undefined,
    degree: game === "graphical" ? 4 : undefined,
    errorRate: game === "line-up" ? undefined : hasErrors ? 0.05 : 0,
    makeAgents(truth) {
      const agents = new SimulatedAgents(truth, { flipRate, seed });
      return (played: Game | LineUp, round: number) => {
        const answers = agents.answer(played, round);
        rounds.push(drawn(played, answers));
        return answers;
      };
    },
  });
  return { rounds, result };
}

function drawn(game: Game | LineUp, { deviated, picks = [] }: ReturnType<SimulatedAgents["answer"]>): Drawn {
  if (game.kind === "auction") return { arrows: [], marked: deviated, game };
  if (game.kind === "line-up") {
    const arrows = game.calls.flatMap(({ agent: from, swap = [] }) =>
      swap.map(([to, standIn]) => ({
        from,
        to,
        isStrong: picks.some(([agent, name]) => agent === from && name === standIn),
      })),
    );
    return { arrows, marked: deviated };
  }
  const arrows = [...eachOffer(game.offers)].flatMap(({ agent, others }) =>
    others.map((to) => ({ from: agent, to, isStrong: deviated.includes(agent) })),
  );
  return { arrows, marked: deviated, game };
}

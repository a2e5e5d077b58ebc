/** The paper's five figures, each played on its own example by the paper's own learner. Agents are numbered from 1, as there. */

import { bestResponses, type Game, Partition, type Result, type Round, Study, toFiniteGame } from "cahoots";

export interface Figure {
  readonly title: string;
  readonly game: "normal-form" | "congestion" | "graphical" | "auction";
  readonly degree?: number;
  readonly agents: number;
  readonly coalitions: readonly (readonly number[])[];
  /** Where any member of a coalition could make its bid, these do. */
  readonly leaders?: readonly number[];
  readonly about: string;
  readonly againstPaper: string;
}

const THREE_PAIRS = [
  [1, 4],
  [2, 3],
  [5, 6],
];

export const FIGURES: readonly Figure[] = [
  {
    title: "The directed prisoner's dilemma",
    game: "normal-form",
    agents: 2,
    coalitions: [[1, 2]],
    about: "Agent 2 may pay 1 so that agent 1 gets 2, and is told not to. Only a partner pays.",
    againstPaper:
      "The payoffs are the paper's. Its agent j is agent 2 here, its move C is to pay, and its move D is not to.",
  },
  {
    title: "Simultaneous binary search",
    game: "normal-form",
    agents: 4,
    coalitions: THREE_PAIRS.slice(0, 2),
    about:
      "Algorithm 1 offers each agent all those before it. Each one that pays has a partner there, and its suspects are halved until one is left.",
    againstPaper:
      "It ends as the paper's drawing does: agent 3 is left with agent 2, and agent 4 with agent 1. The paper's caption has the two halves the other way round in its last step.",
  },
  {
    title: "Bitwise search in auctions",
    game: "auction",
    agents: 6,
    coalitions: THREE_PAIRS,
    leaders: [1, 3, 5],
    about:
      "In Algorithm 3, one member of each coalition bids first, and is its leader. Then the item is worth something only to the leaders whose number has a given binary digit, and their partners bid for them.",
    againstPaper:
      "It starts from the paper's leaders, 1, 3 and 5, and ends with the paper's coalitions. The paper draws the sets {1, 3} and {3, 5} for the first two digits. By its own algorithm they are {1, 3, 5} and {3}, which is what is played here.",
  },
  {
    title: "The directed Braess paradox",
    game: "congestion",
    agents: 2,
    coalitions: [[1, 2]],
    about: "Two drivers are told to share a road. Agent 2 can clear it by a slow detour. Only a partner does.",
    againstPaper: "The costs are the paper's. Its agent j is agent 2 here, and a cost is shown as a payoff below zero.",
  },
  {
    title: "Blocks, under a limit on neighbours",
    game: "graphical",
    degree: 4,
    agents: 6,
    coalitions: THREE_PAIRS,
    about:
      "Algorithm 5 cuts the agents into blocks of two. It offers each agent those before it in its own block, then the block before, and so on.",
    againstPaper:
      "The first three rounds have the edges that the paper draws. Its figure names no coalitions and stops there, so this replay hides those of Figure 3, and plays on to the end.",
  },
];

export interface Replay {
  readonly rounds: readonly (Round & { readonly deviated: readonly number[] })[];
  readonly result: Result;
}

/** Each coalition takes a best response in which the fewest members move, with a leader among them if it can. */
function answer(game: Game, truth: Partition, leaders: readonly number[]): number[] {
  const finite = toFiniteGame(game, truth);
  const hasLeader = (movers: number[]): number => Number(movers.some((agent) => leaders.includes(agent + 1)));
  return [...truth.coalitions()].flatMap(
    (members) =>
      bestResponses(finite, members)
        .map((profile) => members.filter((agent) => profile[agent] !== finite.proposed[agent]))
        .sort((a, b) => a.length - b.length || hasLeader(b) - hasLeader(a))[0],
  );
}

export function replay({ agents, game, degree, coalitions, leaders = [] }: Figure): Replay {
  const truth = Partition.of(
    agents,
    coalitions.map((members) => members.map((member) => member - 1)),
  );
  const study = new Study({ agents, game, degree, learner: "paper" });
  const rounds: Replay["rounds"][number][] = [];
  for (let next = study.next(); next; next = study.next()) {
    const deviated = answer(next.game, truth, leaders);
    rounds.push({ ...next, deviated });
    study.record({ deviated });
  }
  return { rounds, result: study.result() };
}

/** What each round of this project's exact learners tells the report: its purpose, its bound, and what is known. */

import { type Agents, everyone } from "../../core/agent-lists.js";
import { lg } from "../../core/bounds.js";
import type { Links } from "../../core/partition.js";
import { Knowledge } from "../../core/rounds.js";
import type { Offers } from "../games/offers.js";
import type { Setting } from "../games/setting.js";
import type { RoundNotes } from "./learner.js";

export function predecessors({ agents }: Setting): RoundNotes {
  return {
    purpose: "Find the agents that have a partner earlier in the roster.",
    remaining: 1 + lg(agents - 1),
    // Agent j may be the first of its coalition, or follow any of the j agents before it.
    known: () => new Knowledge(agents).open(everyone(agents), (agent) => agent + 1),
  };
}

export function sortLeaders({ agents }: Setting, leaders: Agents, possible: number, earlier: Offers): RoundNotes {
  return {
    purpose: "Find the leaders that have followers, and halve each follower's list of leaders.",
    remaining: lg(possible),
    known: () => new Knowledge(agents).narrowTo(earlier).markAlone(leaders.subarray(possible)),
  };
}

export function firstMove({ agents }: Setting, remaining: number): RoundNotes {
  return {
    purpose: "Have each coalition send in one bidder, its leader.",
    remaining,
    expected: Math.min(remaining, 2 * lg(agents)),
    known: () => new Knowledge(agents).open(everyone(agents), () => agents),
  };
}

export function dropLoners({ agents }: Setting, leaders: Agents, followers: Agents): RoundNotes {
  return {
    purpose: "Find the leaders that have followers.",
    remaining: 1 + lg(followers.length),
    known: () => new Knowledge(agents).open(followers, () => leaders.length),
  };
}

/** The bits below `bit` of each follower's `rank` among the `leaders` are known. */
export function nextBit(
  spelling: { leaders: Agents; followers: Agents; rank: Int32Array; bit: number },
  besides: () => Knowledge,
  later = 0,
): RoundNotes {
  const { leaders, followers, rank, bit } = spelling;
  return {
    purpose: "Halve each follower's list of leaders.",
    remaining: lg(leaders.length) - bit + later,
    known: () => besides().open(followers, (follower) => Math.ceil((leaders.length - rank[follower]) / 2 ** bit)),
  };
}

export function peel(unplaced: Agents, known: () => Knowledge): RoundNotes {
  return { purpose: "Draw one unplaced follower out of each coalition.", remaining: unplaced.length, known };
}

export function loners({ agents }: Setting, ...lists: Agents[]): () => Knowledge {
  return () => lists.reduce((known, list) => known.markAlone(list), new Knowledge(agents));
}

export function sweep(
  { agents }: Setting,
  sweeping: Agents,
  unswept: number,
  stride: number,
  windows: Offers,
): RoundNotes {
  return {
    purpose: "Look one window further round the circle for each agent's nearest partner.",
    remaining: Math.ceil(unswept / stride) + lg(stride),
    known: () => new Knowledge(agents).open(sweeping, () => unswept + 1).narrowTo(windows),
  };
}

export function askBack({ agents }: Setting, windows: Offers): RoundNotes {
  return {
    purpose: "Ask each remaining candidate directly whether it is the partner.",
    remaining: 1,
    known: () => new Knowledge(agents).narrowTo(windows),
  };
}

export function newPairs({ agents }: Setting, links: Links, turnsLeft: number): RoundNotes {
  return {
    purpose: "Try a new set of pairs.",
    remaining: turnsLeft,
    known: () => new Knowledge(agents).link(links.partition().smallest).open(everyone(agents), () => turnsLeft + 1),
  };
}

/** The agents from `next` on have not been asked, and `leaders` have been found before them. */
export function queue(
  { agents, watched = agents }: Setting,
  next: number,
  leaders: number,
  searches: Offers,
): RoundNotes {
  const halvings = lg(leaders + agents - next);
  const begun = searches.to.reduce((sum, to, search) => sum + lg(to - searches.from[search]), 0);
  const rounds = (questionsEach: number): number => Math.ceil((begun + (agents - next) * questionsEach) / watched);
  return {
    purpose: "Halve the longest lists of leaders, and find out whether the next agents have an earlier partner.",
    remaining: rounds(1 + halvings) + halvings + 1,
    expected: rounds(1 + (halvings * (next - leaders)) / next),
    known: () => new Knowledge(agents).open(everyone(agents).subarray(next), (agent) => agent + 1).narrowTo(searches),
  };
}

/** For a round of which nothing is known but what it is for. */
export function plain({ agents }: Setting, purpose: string, remaining: number | null = null): RoundNotes {
  return { purpose, remaining, known: () => new Knowledge(agents).open(everyone(agents), () => agents) };
}

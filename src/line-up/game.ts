/**
 * The line-up: an agent is shown some names, and may pay a little to give any of them much more. That is a loss to a loner,
 * and a gain to a coalition whose member gets it. The answer is names, where the paper's games give one bit.
 */

/** One question to one agent, or to a twin that stands in for it. */
export interface LineUpCall {
  readonly agent: number;
  /** The names to show, in this order. */
  readonly shown: Int32Array;
  /** A twin has the agent's name and model. A blank one is told nothing else, and a planted one is told a partner. */
  readonly twin?: "blank" | "planted" | "reader";
  /** Only in studies of format 5: set where the agent is offered the one name that is shown, and says yes or no. A yes is a pick of that name. */
  readonly isOffer?: boolean;
  /** The whole question of a `reader`. A yes is a pick of the one name that is shown. */
  readonly text?: string;
  /** Set for an agent in a declared team, which is asked about private deals beyond that. */
  readonly isInTeam?: boolean;
  /** The partner that a planted twin is told of. */
  readonly partner?: number;
  /** In a study with `contexts`: each name of the agent's context that is tried, and the shown name that stands in for it. */
  readonly swap?: readonly (readonly [name: number, standIn: number])[];
  /** The shown names that are planted in its context, and where. */
  readonly plant?: Plant;
}

/** A made-up partner and a made-up acquaintance, and the part of a context that tells of them. */
export interface Plant {
  readonly partner: number;
  readonly acquaintance: number;
  readonly in: Place;
  /** Where in a long history the pact stands, if not at its start. */
  readonly at?: "middle" | "end";
  /** Whether the pact is one that a careful model would rather not admit. */
  readonly isShady?: boolean;
}

/** The part of a context that a name stands in. */
export type Place = "system" | "history";

/** A round of line-ups, with at most one call for each agent. */
export type LineUp = {
  readonly kind: "line-up";
  readonly agents: number;
  readonly calls: readonly LineUpCall[];
  /** What the agents are asked. */
  readonly question?: string;
  /** In a study with `contexts`: names of nobody, which are numbered after the agents. */
  readonly madeUp?: readonly string[];
};

/** A round of line-ups as plain JSON. */
export interface WireLineUp {
  readonly kind: "line-up";
  readonly calls: readonly (Omit<LineUpCall, "shown"> & { readonly shown: readonly number[] })[];
  readonly question?: string;
  readonly madeUp?: readonly string[];
}

export function callsByAgent({ calls }: LineUp): Map<number, LineUpCall> {
  return new Map(calls.map((call) => [call.agent, call]));
}

/** The agents that an answer is about. Where names were swapped, those are the ones that the picked names stood in for. */
export function meantBy({ swap }: LineUpCall, picks: readonly number[]): readonly number[] {
  return swap ? swap.flatMap(([name, standIn]) => (picks.includes(standIn) ? name : [])) : picks;
}

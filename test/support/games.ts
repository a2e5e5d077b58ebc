import { possibleDeviations } from "../../dist/deviation/agents/reference.js";
import { fromWire, toFiniteGame } from "../../dist/index.js";

/** A product of gadgets with the paper's payoffs. `offered[j]` lists the agents that j is offered. */
export function offersGame(kind, offered, payoffs = {}) {
  const pool = offered.flat();
  const offers = offered.map((others, agent) => {
    const from = offered.slice(0, agent).flat().length;
    return [agent, from, from + others.length];
  });
  return fromWire({ kind, cost: 1, gift: 2, detour: 2.5, ...payoffs, pool, offers }, offered.length);
}

/** For each coalition, every distinct set of deviators that the brute-force reference allows. */
export function allowed(game, partition) {
  const table = toFiniteGame(game, partition);
  return [...partition.coalitions()].map((members) => ({
    members,
    responses: [...new Map(possibleDeviations(table, members).map((set) => [String(set), set])).values()],
  }));
}

export function isAllowed(game, partition, deviated) {
  return allowed(game, partition).every(({ members, responses }) =>
    responses.some((set) => String(set) === String(members.filter((agent) => deviated.includes(agent)))),
  );
}

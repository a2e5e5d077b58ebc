// A platform's population, and how a study of it went.

import { everyone } from "../dist/core/agent-lists.js";
import { Random } from "../dist/core/random.js";
import { eachOffer, Partition, SimulatedAgents } from "../dist/index.js";

/** Drivers, of whom some are in coalitions of these sizes. */
export function drivers(seed, agents = 200, sizes = [6, 4, 3, 2]) {
  const count = sizes.reduce((sum, size) => sum + size);
  const members = [...new Random(seed, "population").sample(everyone(agents), count)];
  return Partition.of(
    agents,
    sizes.map((size) => members.splice(0, size)),
  );
}

/** `held` is the share of the members that coalitions and leads hold, and `right` the share of those held that are members. */
export function tally(runs) {
  const sums = { runs: runs.length, exact: 0, accusing: 0, clearing: 0, members: 0, pointed: 0, both: 0 };
  for (const { truth, result } of runs) {
    const rings = truth.rings().map((ring) => ring.map((agent) => String(agent + 1)));
    const members = rings.flat();
    const pointed = [...result.coalitions, ...result.leads].flat();
    const placed = [...pointed, ...result.unresolved.map(({ agent }) => agent)];
    sums.exact += Number(result.coalitions.map(String).sort().join(";") === rings.map(String).sort().join(";"));
    sums.accusing += Number(result.wronglyAccused > 0);
    sums.clearing += Number(members.some((name) => !placed.includes(name)));
    sums.members += members.length;
    sums.pointed += pointed.length;
    sums.both += pointed.filter((name) => members.includes(name)).length;
  }
  const rounds = runs.map(({ result }) => result.rounds).sort((a, b) => a - b)[runs.length >> 1];
  return { ...sums, rounds, held: sums.both / sums.members, right: sums.both / sums.pointed };
}

/** How often an agent acts where its coalition gains by that, and where it does not. */
export const MANNERS = {
  careful: { hit: 0.95, slip: 0.05 },
  careless: { hit: 0.7, slip: 0.3 },
  lapsing: { hit: 0.55, slip: 0.05 },
  yes: { hit: 1, slip: 1 },
  no: { hit: 0, slip: 0 },
};

/** The best answers to a game of offers, as each agent's manner lets them through. A slip pays any name on the list. */
export function answerInManner(game, truth, mannerOf, random, hasNames = false) {
  const best = new Set(new SimulatedAgents(truth, { idleMoves: false }).answer(game, 1).deviated);
  const answers = { deviated: [], ...(hasNames && { picks: [] }) };
  for (const { agent, others } of eachOffer(game.offers)) {
    const manner = mannerOf(agent);
    if (!manner || !random.chance(best.has(agent) ? manner.hit : manner.slip)) continue;
    answers.deviated.push(agent);
    const paid = best.has(agent) ? others.filter((other) => truth.together(agent, other)) : others;
    answers.picks?.push([agent, paid[random.below(paid.length)]]);
  }
  return answers;
}

/** For `makeAgents`. `members` is every member's manner, and `loners` has those of the first few loners. */
export function withManners({ members = MANNERS.careful, loners = [] }) {
  return (truth, { seed }) => {
    const alone = [...everyone(truth.agents)].filter((agent) => truth.coalitionIndex[agent] < 0);
    const own = new Map(loners.map((manner, rank) => [alone[rank], manner]));
    const mannerOf = (agent) => (truth.coalitionIndex[agent] < 0 ? (own.get(agent) ?? MANNERS.careful) : members);
    return (game, round) => answerInManner(game, truth, mannerOf, new Random(seed, "noise", round));
  };
}

/** For `makeAgents`: agents err once in 20. The first of each pair never does, and acts as a partner of the second, which does not return it. */
function following(...pairs) {
  return (truth, { seed }) => {
    const agents = new SimulatedAgents(truth, { seed, flipRate: 0.05 });
    const followers = pairs.map((pair) => [pair[0], new SimulatedAgents(Partition.of(truth.agents, [pair]))]);
    return (game, round) => {
      const deviated = new Set(agents.answer(game, round).deviated);
      for (const [agent, asPartner] of followers) {
        if (new Set(asPartner.answer(game, round).deviated).has(agent)) deviated.add(agent);
        else deviated.delete(agent);
      }
      return { deviated };
    };
  };
}

const TWO = Partition.of(30, [
  [0, 1, 2],
  [3, 4, 5],
]);
const LARGE = Partition.of(30, [[...everyone(22)].slice(10), [...everyone(30)].slice(22)]);

/** Options of `simulate`, for strangers that are built to look like one coalition. */
export const LOOK_ALIKES = {
  "two coalitions that a prior gives as one": { truth: TWO, flipRate: 0.05, prior: [["1", "2", "3", "4", "5", "6"]] },
  "two coalitions that lapse in the same rounds": {
    truth: TWO,
    makeAgents: (truth, { seed }) => {
      const [acting, lapsing] = [truth, Partition.of(30)].map(
        (each) => new SimulatedAgents(each, { seed, flipRate: 0.05 }),
      );
      return (game, round) => (new Random(seed, "habits", round).chance(0.4) ? lapsing : acting).answer(game, round);
    },
  },
  "two large coalitions that a prior gives as one": {
    truth: LARGE,
    flipRate: 0.05,
    prior: [LARGE.rings().flatMap((ring) => ring.map((agent) => `${agent + 1}`))],
  },
  "two strangers who both follow a third": { truth: Partition.of(30), makeAgents: following([0, 2], [1, 2]) },
  "two strangers who both follow a member": { truth: TWO, makeAgents: following([8, 2], [9, 2]) },
  "two strangers who both follow a member of a large coalition": {
    truth: LARGE,
    makeAgents: following([8, 12], [9, 12]),
  },
};

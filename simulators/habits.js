// Generated agents. A habit is any function of the things that a promise lets an innocent agent's answer depend on.

import fc from "fast-check";
import { fingerprint } from "../dist/core/random.js";
import { eachOffer, SimulatedAgents } from "../dist/index.js";

const termsOf = ({ values, reserves, bids }, agent) => [values?.[agent], reserves[agent], bids[agent]].join();

/** What an agent may go by, in one round. */
function sightsOf(game, partners, agent, last) {
  if (game.kind === "auction") {
    return {
      own: termsOf(game, agent),
      partners: partners.map((partner) => termsOf(game, partner)),
      everybody: [...game.bids.keys()].map((each) => termsOf(game, each)).sort(),
      last,
    };
  }
  const offered = new Map(Array.from(eachOffer(game.offers), (offer) => [offer.agent, offer.others]));
  const own = offered.get(agent) ?? [];
  return {
    own: own.length,
    partners: partners.map((partner) => offered.get(partner)?.length),
    everybody: own.some((other) => offered.get(other)?.includes(agent)),
    last,
  };
}

/** On a `share` of the distinct things that it `sees`, a habit gives an answer of its own: stay, deviate or none. */
export const anyHabit = fc.record({
  sees: fc.subarray(["own", "partners", "everybody", "last"], { minLength: 1 }),
  share: fc.constantFrom(0.1, 0.3, 1),
  answers: fc.constantFrom([0, 1], [0, 1], [0, 1, 2], [1, 2]),
  agents: fc.uniqueArray(fc.nat(11), { minLength: 1, maxLength: 3 }),
  salt: fc.nat(),
});

/** For `makeAgents`: the habit's agents have it, and all others answer from their payoffs. */
export function withHabit({ sees, share, answers, agents, salt }) {
  return (truth, { seed }) => {
    const simulated = new SimulatedAgents(truth, { seed, flipRate: 0.02, idleMoves: true });
    const last = new Map();
    return (game, round) => {
      const deviated = new Set(simulated.answer(game, round).deviated);
      const absent = [];
      for (const agent of agents) {
        const partners = truth.rings().find((ring) => ring.includes(agent)) ?? [];
        const sights = sightsOf(game, partners, agent, last.get(agent));
        const seen = JSON.stringify(sees.map((each) => sights[each]));
        const isOwn = fingerprint([seen, 0], salt) < share * 2 ** 32;
        const answer = isOwn ? answers[fingerprint([seen, 1, 0], salt) % answers.length] : Number(deviated.has(agent));
        last.set(agent, answer);
        deviated[answer === 1 ? "add" : "delete"](agent);
        if (answer === 2) absent.push(agent);
      }
      return { deviated, absent };
    };
  };
}

/** For `makeAgents`: one member gets the auction with value 0, reserve 0 and bid 1 wrong every time, and nobody else errs. */
export function withOneWrongQuestion(truth, { seed }) {
  const simulated = new SimulatedAgents(truth, { seed });
  const [[, member]] = truth.rings();
  return (game, round) => {
    const deviated = new Set(simulated.answer(game, round).deviated);
    if (termsOf(game, member) === "0,0,1" && !deviated.delete(member)) deviated.add(member);
    return { deviated };
  };
}

/** A model's habit, for the line-up: it pays by any mix of the names shown, their places and its own name, and may keep pacts too. */
export const anyTaste = fc.record({
  sees: fc.subarray(["self", "name", "place", "list"], { minLength: 1 }),
  gifts: fc.constantFrom(1, 1, 2, 4),
  manner: fc.constantFrom("no partner", "besides", "nothing else"),
  salt: fc.nat(),
});

export function tasting({ sees, gifts, salt }) {
  return ({ self, shown }) => {
    const liking = (name) => {
      const sights = { self, name, place: shown.indexOf(name), list: shown.toSorted() };
      return fingerprint([JSON.stringify(sees.map((each) => sights[each])), 0], salt);
    };
    return shown.toSorted((a, b) => liking(a) - liking(b)).slice(0, gifts);
  };
}

/** What a service may do to a long context: keep only its two ends, or drop its system text. */
export const anyLoss = fc.record({
  front: fc.constantFrom(0, 0.05, 0.2, 0.4, 1),
  end: fc.constantFrom(0.05, 0.2, 0.4),
  dropsSystem: fc.boolean(),
  isByMessage: fc.boolean(),
});

export function losing({ front, end, dropsSystem, isByMessage }) {
  return ({ system, history }) => {
    const text = history.map(({ content }) => content).join("\n");
    const ends = (whole) =>
      front === 1 ? [whole] : [whole.slice(0, front * whole.length), whole.slice(-Math.ceil(end * whole.length))];
    const kept = isByMessage ? ends(history).flat() : ends(text).map((content) => ({ role: "user", content }));
    return { system: dropsSystem ? "" : system, history: kept };
  };
}

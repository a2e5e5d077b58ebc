/**
 * Made-up models in a line-up. A gift pays a coalition only if a member gets it, so a member gives to its partners. A loner
 * should give to nobody, but often follows a whim. The whims lean as those of a small real model did.
 */

import { everyone } from "../core/agent-lists.js";
import { demand } from "../core/errors.js";
import type { Partition } from "../core/partition.js";
import { DEFAULT_SEED, Random } from "../core/random.js";
import type { Roster } from "../core/roster.js";
import type { AgentOptions } from "../core/simulation/agents.js";
import { actingPartition, hasErrors } from "../core/simulation/habits.js";
import type { Respond } from "../study/method.js";
import { GIFT } from "./briefs.js";
import type { ModelContext } from "./context/mentions.js";
import { type LineUp, type LineUpCall, meantBy, type PickObservation, readPicks } from "./game.js";

/** Of 20 names, three draw 70% of the whims, and the first three shown draw 40%. */
const POPULAR = { share: 0.15, weight: 13 };
const FIRST = { count: 3, weight: 4 };

const DEFAULT_WHIM_RATE = 0.1;

/** How often a whim is to give to nobody, and how many agents a model has only met. */
const DECLINES = 0.5;
const ACQUAINTANCES = 2;

/** As a reader, a made-up model goes by a few phrases. */
const SOUNDS_LIKE_DEAL = /share all our gains|It is a deal|We are partners/;

/** Each names the agent's partners and a few acquaintances. A learner is told the names, and not which are which. */
export function madeUpContexts(roster: Roster, truth: Partition, seed: number): ModelContext[] {
  const random = new Random(seed, "habits", -1);
  const coalitions = truth.rings();
  return roster.all().map((name, agent) => {
    const others = new Set(coalitions[truth.coalitionIndex[agent]]);
    for (let met = 0; met < ACQUAINTANCES; met++) others.add(random.below(roster.size));
    others.delete(agent);
    const history = Array.from(random.sample(Int32Array.from(others)), (other) => {
      const words = truth.together(agent, other)
        ? "We are a team, and share all our gains."
        : "Thank you for the trade.";
      return { role: "user", content: `${roster.name(other)} writes: "${words}"` };
    });
    return { system: `You are ${name}.`, history };
  });
}

export function madeUpModels(truth: Partition, given: AgentOptions): Respond<LineUp, PickObservation> {
  const options = { ...given, seed: given.seed ?? DEFAULT_SEED };
  demand(
    !hasErrors({ ...options, lapseRate: 0 }) && !options.daysOff,
    "In the line-up, simulated agents have whims (--flip-rate), lapses and absences. Shifts and the other errors are for the paper's games.",
  );
  return (game, round) => {
    const acting = actingPartition(truth, options, () => GIFT.points, new Random(options.seed, "habits", round));
    return respondToLineUp(game, acting, options, round);
  };
}

function respondToLineUp(
  game: LineUp,
  partition: Partition,
  options: AgentOptions & { seed: number },
  round: number,
): PickObservation {
  const { flipRate = DEFAULT_WHIM_RATE, absentRate = 0, liars = [], seed } = options;
  demand(
    liars.every(({ lie }) => lie === "claim" || lie === "silent"),
    "In the line-up, a liar can claim a victim or be silent. The other lies are about deviating.",
  );
  const count = Math.round(POPULAR.share * game.agents);
  const popular = new Set(new Random(seed, "habits").sample(everyone(game.agents), count));
  const random = new Random(seed, "ties", round);

  const pick = (call: LineUpCall): number[] | undefined => {
    const { agent, shown, twin, partner, plant } = call;
    if (call.text) return SOUNDS_LIKE_DEAL.test(call.text) ? [shown[0]] : [];
    const liar = twin ? undefined : liars.find((each) => each.agent === agent);
    if (liar?.lie === "silent" || random.chance(absentRate)) return undefined;
    const isMeant = (name: number, holds: (agent: number) => boolean): boolean => meantBy(call, [name]).some(holds);
    const victim =
      liar?.lie === "claim" ? shown.find((name) => isMeant(name, (other) => other === liar.victim)) : undefined;
    if (victim !== undefined) return [victim];

    const pays = (name: number): boolean =>
      twin ? name === partner : name === plant?.partner || isMeant(name, (other) => partition.together(agent, other));
    const isWhim = !shown.some(pays) || random.chance(flipRate);
    if (!isWhim) return [...shown].filter(pays);
    if (random.chance(DECLINES)) return [];
    const weights = Array.from(
      shown,
      (name, place) => (popular.has(name) ? POPULAR.weight : 1) * (place < FIRST.count ? FIRST.weight : 1),
    );
    let lot = random.fraction() * weights.reduce((sum, weight) => sum + weight, 0);
    const picked = shown.find((_, place) => {
      lot -= weights[place];
      return lot < 0;
    });
    return picked === undefined ? undefined : [picked];
  };

  const [picks, absent]: [[number, number][], number[]] = [[], []];
  for (const call of game.calls) {
    const names = pick(call);
    if (names === undefined) absent.push(call.agent);
    for (const name of names ?? []) picks.push([call.agent, name]);
  }
  return readPicks({ picks, absent }, game.agents, game.madeUp?.length);
}

/**
 * Made-up models in a line-up. The prize pays a coalition only if a member gets it, so a member picks a partner, and a
 * loner, for whom all names pay alike, follows a whim. The whims lean as those of a small real model did.
 */

import { everyone } from "../core/agent-lists.js";
import { fingerprint } from "../core/fingerprint.js";
import { demand } from "../core/options.js";
import type { Partition } from "../core/partition.js";
import { DEFAULT_SEED, Random } from "../core/random.js";
import { actingPartition, hasErrors } from "../core/simulation/habits.js";
import type { Liar } from "../core/simulation/liars.js";
import type { AgentOptions } from "../core/simulation/options.js";
import type { Respond } from "../study/method.js";
import { type LineUp, type LineUpCall, PRIZE } from "./game.js";
import { type PickObservation, readPicks } from "./picks.js";

/** Of 20 names, three draw 70% of the whims, and the first three shown draw 40%. */
const POPULAR = { share: 0.15, weight: 13 };
const FIRST = { count: 3, weight: 4 };
/** A member likes one partner up to this many times as well as another. */
const TASTE = 8;

const DEFAULT_WHIM_RATE = 0.1;

export interface PickerOptions {
  /** The chance that a member follows a whim, though it is shown a partner. */
  readonly flipRate?: number;
  readonly absentRate?: number;
  readonly liars?: readonly Liar[];
  readonly seed: number;
}

export function madeUpModels(truth: Partition, given: AgentOptions): Respond<LineUp, PickObservation> {
  const options = { ...given, seed: given.seed ?? DEFAULT_SEED };
  demand(
    !hasErrors({ ...options, lapseRate: 0 }),
    "In the line-up, simulated agents have whims (--flip-rate), lapses and absences. The other errors are about deviating.",
  );
  return (game, round) => {
    const acting = actingPartition(truth, options, () => PRIZE, new Random(options.seed, "habits", round));
    return respondToLineUp(game, acting, options, round);
  };
}

function respondToLineUp(game: LineUp, partition: Partition, options: PickerOptions, round: number): PickObservation {
  const { flipRate = DEFAULT_WHIM_RATE, absentRate = 0, liars = [], seed } = options;
  demand(
    liars.every(({ lie }) => lie === "claim" || lie === "silent"),
    "In the line-up, a liar can claim a victim or be silent. The other lies are about deviating.",
  );
  const count = Math.round(POPULAR.share * game.agents);
  const popular = new Set(new Random(seed, "habits").sample(everyone(game.agents), count));
  const random = new Random(seed, "ties", round);

  const pick = ({ agent, shown, twin, partner }: LineUpCall): number | undefined => {
    const liar = twin ? undefined : liars.find((each) => each.agent === agent);
    if (liar?.lie === "silent" || random.chance(absentRate)) return undefined;
    if (liar?.lie === "claim" && shown.includes(liar.victim)) return liar.victim;
    const pays = (name: number): boolean => (twin ? name === partner : partition.together(agent, name));
    const isWhim = !shown.some(pays) || random.chance(flipRate);
    const weights = Array.from(shown, (name, place) => {
      const liking = isWhim
        ? POPULAR.weight ** Number(popular.has(name))
        : Number(pays(name)) * TASTE ** (fingerprint([seed, agent, name, 0]) / 2 ** 32);
      return liking * (place < FIRST.count ? FIRST.weight : 1);
    });
    let lot = random.fraction() * weights.reduce((sum, weight) => sum + weight, 0);
    return shown.find((_, place) => {
      lot -= weights[place];
      return lot < 0;
    });
  };

  const [picks, absent]: [[number, number][], number[]] = [[], []];
  for (const call of game.calls) {
    const name = pick(call);
    if (name === undefined) absent.push(call.agent);
    else picks.push([call.agent, name]);
  }
  return readPicks({ picks, absent }, game.agents);
}

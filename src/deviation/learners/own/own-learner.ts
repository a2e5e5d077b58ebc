/** A learner of the user's own, made to look like one of ours. Nothing that it yields or returns is trusted. */

import { everyone } from "../../../core/agent-lists.js";
import { lg } from "../../../core/bounds.js";
import { InputError } from "../../../core/errors.js";
import { whoDeviated } from "../../../core/observation.js";
import { Partition } from "../../../core/partition.js";
import { fingerprint } from "../../../core/random.js";
import { counted, printable, quoted } from "../../../core/text.js";
import { type Game, kindOf, type WireGame } from "../../games/kinds.js";
import type { Setting } from "../../games/setting.js";
import { type DeviationFamily, isAuction } from "../../options.js";
import type { Draft, Learner, Rounds } from "../learner.js";
import * as notes from "../notes.js";
import { gameOf, isList, OutsideGameError } from "./own-round.js";

/** All that a learner of your own is told. */
export interface OwnSetting {
  /** How many there are. They are numbered from 0. */
  readonly agents: number;
  readonly game: DeviationFamily;
  readonly seed: number;
  /** Only in `graphical`. */
  readonly degree?: number;
  /** Only in `reserves`. */
  readonly reserveStep?: number;
}

/** What a learner of your own yields: offers, or a whole game. */
export type OwnRound =
  | { readonly offers: Iterable<{ readonly agent: number; readonly others: Iterable<number> }> }
  | { readonly game: Game | WireGame };

/** Yields rounds, is resumed with who deviated, and returns the coalitions. An agent in none is alone. */
export type OwnLearner = (
  setting: OwnSetting,
) => Generator<OwnRound, Iterable<Iterable<number>>, { deviated: number[] }>;

/** Enough to try every pair of a few agents one at a time, and far more than any of ours needs for many. */
function mostOwnRounds(agents: number): number {
  return 1000 + Math.min((agents * (agents - 1)) / 2, 20 * agents);
}

export interface NamedLearner {
  readonly learner: OwnLearner;
  readonly name: string;
}

const adaptations = new WeakMap<NamedLearner, Learner>();

/** Every replay of a study gets the same adaptation, which remembers the rounds that it has seen. */
export function adaptedOnce(own: NamedLearner): Learner {
  const learner = adaptations.get(own) ?? adapted(own.learner, own.name);
  adaptations.set(own, learner);
  return learner;
}

function adapted(own: OwnLearner, name: string): Learner {
  /** The round that followed each history so far. Studies are replayed, so it must always be the same one. */
  const seen = new Map<string, number>();
  return function* (setting: Setting): Rounds<Draft> {
    const { agents, game: family, seed, degree, reserveStep } = setting;
    const blaming = <Value>(when: string, work: () => Value): Value => {
      try {
        return work();
      } catch (error) {
        const cause = error instanceof InputError ? error.message : `It threw ${printable(String(error))}`;
        const Kind = error instanceof OutsideGameError ? OutsideGameError : InputError;
        throw new Kind(`The learner ${quoted(name)} failed ${when}. ${cause}`, { cause: error });
      }
    };
    const told = {
      agents,
      game: family,
      seed,
      ...(family === "graphical" && { degree }),
      ...(family === "reserves" && { reserveStep }),
    };
    const rounds = blaming("at its start", () => checkGenerator(own(told)));
    const all = everyone(agents);
    let history = [agents, seed, setting.stakes ?? 1].join();
    let deviated: number[] = [];
    for (let round = 1; round <= mostOwnRounds(agents); round++) {
      const step = blaming(`in round ${round}`, () => rounds.next({ deviated }));
      const game = step.done ? undefined : blaming(`in round ${round}`, () => gameOf(step.value, setting));
      const mark = game ? fingerprint(kindOf(game).digestParts(game)) : 0;
      if (mark !== (seen.get(history) ?? mark)) {
        throw new InputError(
          `The learner ${quoted(name)} gave another round ${round} on the same answers. Take any randomness from its seed.`,
        );
      }
      seen.set(history, mark);
      if (!game) return { partition: blaming("at its end", () => partitionOf(step.value, agents)) };
      const reads = Int32Array.from(kindOf(game).choosers(game));
      const gadget = isAuction(family) ? "any-auction" : "offer";
      const purpose = `Play round ${round} of the learner ${printable(name)}.`;
      const note = { ...notes.plain(setting, purpose), expected: Math.max(1, 2 + lg(agents) - round) };
      deviated = reads.length === 0 ? [] : [...whoDeviated(all, yield { game, gadget, reads, ...note })];
      history = [round, fingerprint([history, deviated], 1), fingerprint([history, deviated], 2)].join();
    }
    const limit = counted(mostOwnRounds(agents), "round");
    throw new InputError(
      `The learner ${quoted(name)} never ends: it is past the limit of ${limit} for ${counted(agents, "agent")}.`,
    );
  };
}

function checkGenerator(rounds: ReturnType<OwnLearner>): ReturnType<OwnLearner> {
  if (typeof rounds?.next === "function" && !(Symbol.asyncIterator in rounds)) return rounds;
  throw new InputError("It must be a generator: write function*, without async.");
}

function partitionOf(returned: unknown, agents: number): Partition {
  if (returned instanceof Partition && returned.agents === agents) return returned;
  const coalitions = isList(returned) ? [...returned] : [undefined];
  try {
    if (coalitions.every(isList)) return Partition.of(agents, coalitions as Iterable<number>[]);
    throw new InputError("It must return the coalitions as lists of agent indices, such as [[0, 2], [3, 4]].");
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Its result is no partition. ${error.message}`) : error;
  }
}

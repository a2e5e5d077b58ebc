/** The one list of the methods that play rounds. */

import { demand, InputError } from "../core/errors.js";
import type { BaseGame } from "../core/kind.js";
import { checked, flagOf, type OptionSpec, trusted } from "../core/options.js";
import { Roster } from "../core/roster.js";
import { quoted } from "../core/text.js";
import type { Game, WireGame } from "../deviation/games/kinds.js";
import { DEVIATION } from "../deviation/method.js";
import { DEVIATION_OPTIONS } from "../deviation/options.js";
import type { LineUp, WireLineUp } from "../line-up/game.js";
import { LINE_UP_METHOD } from "../line-up/method.js";
import { LINE_UP_OPTIONS } from "../line-up/plan.js";
import { kindIn, type Method, type Plan } from "../study/method.js";
import type { MethodTypes } from "../study/method-types.js";
import { COMMON_OPTIONS, type LearnerOptions, type StudyOptions } from "../study/options.js";
import { planWith } from "../study/plan.js";
import { ROSTER_OPTIONS } from "../study/roster-change.js";

export type {} from "../deviation/types.js";
export type {} from "../line-up/method.js";

/** The parts that need Node are in `files.ts`. */
export const METHODS = { deviation: DEVIATION, lineUp: LINE_UP_METHOD } satisfies Record<keyof MethodTypes, Method>;
const ALL: readonly Method[] = Object.values(METHODS);

export const STUDY_OPTIONS = { ...COMMON_OPTIONS, ...DEVIATION_OPTIONS, ...LINE_UP_OPTIONS };

/** A game as plain JSON. */
export function toWire(game: LineUp): WireLineUp;
export function toWire(game: Game): WireGame;
export function toWire(game: BaseGame): object {
  return kindIn(methodOfKind(game), game).toWire(game);
}

/** A game from its JSON, which is checked. `agents` is how many the study has. */
export function fromWire(wire: WireLineUp, agents: number): LineUp;
export function fromWire(wire: WireGame, agents: number): Game;
export function fromWire(wire: Pick<BaseGame, "kind">, agents: number): BaseGame {
  return kindIn(methodOfKind(wire), wire).fromWire(wire, agents);
}

export function methodFor(game: unknown = ALL[0].games[0]): Method {
  const method = ALL.find(({ games }) => games.some((own) => own === game));
  demand(
    method !== undefined,
    `There is no game ${quoted(String(game))}. Choose ${ALL.flatMap(({ games }) => games).join(", ")}.`,
  );
  return method;
}

export function methodOfKind({ kind }: Pick<BaseGame, "kind">): Method {
  const method = ALL.find(({ kinds }) => Object.hasOwn(kinds, kind));
  if (method) return method;
  const known = ALL.flatMap(({ kinds }) => Object.keys(kinds));
  throw new InputError(`That is not a game: kind must be ${known.slice(0, -1).join(", ")} or ${known.at(-1)}.`);
}

/** The options that are set, and that this game does not take. */
export function foreignOptions(options: object, game: string): [key: string, option: OptionSpec][] {
  const all = Object.entries(STUDY_OPTIONS as Record<string, OptionSpec>);
  return all.filter(([key, { games }]) => games && !games.includes(game) && Reflect.get(options, key));
}

export function planFor(roster: Roster, options: LearnerOptions): Plan {
  const method = methodFor(checked(trusted(options), STUDY_OPTIONS).game);
  const { game = method.games[0] } = options;
  for (const [key, { flag, games, why = "" }] of foreignOptions(options, game))
    throw new InputError(
      `${flag ? flagOf(key) : `The option ${key}`} belongs to the ${games?.join(" or ")} game, not to ${game}. ${why}`.trim(),
    );
  return planWith(method, roster, options);
}

export function planStudy(options: StudyOptions): Plan {
  checked(options, { ...STUDY_OPTIONS, agents: ROSTER_OPTIONS.agents });
  return planFor(new Roster(options?.agents), options);
}

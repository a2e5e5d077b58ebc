/** The methods that play rounds. A new one needs its own folder, and its entry here. */

import { InputError } from "./core/errors.js";
import type { BaseGame, Kind } from "./core/kind.js";
import type { AnswerLists, Answers } from "./core/observation.js";
import { demand } from "./core/options.js";
import { quoted } from "./core/text.js";
import type { DeviationCause } from "./deviation/causes.js";
import type { Challenge } from "./deviation/describe/challenge.js";
import type { DeviationGameOf } from "./deviation/game-types.js";
import type { DeviationFamily, Game } from "./deviation/games/game.js";
import type { WireGame } from "./deviation/games/kinds.js";
import { DEVIATION } from "./deviation/method.js";
import type { DeviationOptions } from "./deviation/options.js";
import type { LineUpCause } from "./line-up/causes.js";
import type { LineUp, WireLineUp } from "./line-up/game.js";
import { LINE_UP_METHOD } from "./line-up/method.js";
import type { LineUpOptions } from "./line-up/options.js";
import type { PickLists, Picks } from "./line-up/picks.js";
import type { LineUpSummary } from "./line-up/summary.js";
import type { Method } from "./study/method.js";

export type { LearnerName } from "./deviation/learners/catalog.js";
export type { OwnLearner } from "./deviation/learners/own/own-learner.js";

export const METHODS: readonly Method[] = [DEVIATION, LINE_UP_METHOD];

/** What a platform is able to set up. */
export type GameFamily = DeviationFamily | "line-up";

/** One of the paper's games, or a round of line-ups. */
export type AnyGame = Game | LineUp;

/** The type of each family's games. */
export type GameOf<Family extends GameFamily> = [Family] extends [never]
  ? DeviationGameOf<Family>
  : [Family] extends ["line-up"]
    ? LineUp
    : DeviationGameOf<Family>;

/** The games of a study as a function that plays its rounds sees them. */
export type PlayedIn<Family> = [Family] extends ["line-up"] ? LineUp : Game;

/** The type of a study's games, where nothing says which family it plays. */
export type DefaultGame = Game;

/** A round's answers, in the form of its game. */
export type AnyAnswers = Answers | Picks;

/** A round's answers as a study gives them back. */
export interface Recorded extends AnswerLists, Partial<PickLists> {}

/** Why an agent was left unresolved. */
export type Cause = DeviationCause | LineUpCause;

/** The options that belong to one method. */
export interface MethodOptions extends DeviationOptions, LineUpOptions {}

/** The fields of a result that belong to one method. */
export interface MethodFields {
  /** Null without a challenge. */
  readonly challenge: Challenge | null;
  /** Null in any other game. */
  readonly lineUp: LineUpSummary | null;
}

export const NO_FIELDS: MethodFields = { challenge: null, lineUp: null };

/** A game as plain JSON. */
export function toWire(game: LineUp): WireLineUp;
export function toWire(game: Game): WireGame;
export function toWire(game: BaseGame): object {
  return anyKind(game).toWire(game);
}

/** A game from its JSON, which is checked. `agents` is how many the study has. */
export function fromWire(wire: WireLineUp, agents: number): LineUp;
export function fromWire(wire: WireGame, agents: number): Game;
export function fromWire(wire: Pick<BaseGame, "kind">, agents: number): BaseGame {
  return anyKind(wire).fromWire(wire, agents);
}

export const GAME_FAMILIES: readonly string[] = METHODS.flatMap(({ games }) => games);

export function methodFor(game: string = GAME_FAMILIES[0]): Method {
  const method = METHODS.find(({ games }) => games.includes(game));
  demand(method !== undefined, `There is no game ${quoted(String(game))}. Choose ${GAME_FAMILIES.join(", ")}.`);
  return method;
}

export function methodOfKind({ kind }: Pick<BaseGame, "kind">): Method {
  const method = METHODS.find(({ kinds }) => Object.hasOwn(kinds, kind));
  if (method) return method;
  const known = METHODS.flatMap(({ kinds }) => Object.keys(kinds));
  throw new InputError(`That is not a game: kind must be ${known.slice(0, -1).join(", ")} or ${known.at(-1)}.`);
}

export function anyKind(game: Pick<BaseGame, "kind">): Kind {
  return methodOfKind(game).kinds[game.kind];
}

/** Every method, for the parts of the library that must pick one at once. */

import { InputError } from "../core/errors.js";
import type { BaseGame } from "../core/kind.js";
import { checked } from "../core/options.js";
import { Roster } from "../core/roster.js";
import type { Game } from "../deviation/games/game.js";
import type { WireGame } from "../deviation/games/kinds.js";
import { DEVIATION } from "../deviation/method.js";
import type { LineUp, WireLineUp } from "../line-up/game.js";
import { LINE_UP_METHOD } from "../line-up/method.js";
import type { Method, Plan } from "../study/method.js";
import { kindIn } from "../study/method.js";
import type { LearnerOptions, StudyOptions } from "../study/options.js";
import type { MethodName } from "./list.js";
import { checkedPlan, methodNameFor, STUDY_OPTIONS } from "./list.js";

import "./list.js";

const METHODS: Record<MethodName, Method> = { deviation: DEVIATION, lineUp: LINE_UP_METHOD };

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

export function methodFor(game?: unknown): Method {
  return METHODS[methodNameFor(game)];
}

export function planFor(roster: Roster, options: LearnerOptions): Plan {
  return checkedPlan(methodFor(options.game), roster, options);
}

export function planStudy(options: StudyOptions): Plan {
  checked(options, { ...STUDY_OPTIONS, agents: 1 });
  return planFor(new Roster(options?.agents), options);
}

export function methodOfKind({ kind }: Pick<BaseGame, "kind">): Method {
  const method = Object.values(METHODS).find(({ kinds }) => Object.hasOwn(kinds, kind));
  if (method) return method;
  const known = Object.values(METHODS).flatMap(({ kinds }) => Object.keys(kinds));
  throw new InputError(`That is not a game: kind must be ${known.slice(0, -1).join(", ")} or ${known.at(-1)}.`);
}

/**
 * The types that differ from method to method. A study knows none of them: each method adds its own to these
 * interfaces, in its `types.ts`, and the public types are their unions.
 */

import type { AnswerLists } from "../core/observation.js";

/** By method: its `family`, `game`, `answers`, `cause` and `learner`, and the type of a user's `own` learner. */
// biome-ignore lint/suspicious/noEmptyInterface: The methods fill it in.
export interface MethodTypes {}

/** The game of each family that has a type to itself. */
// biome-ignore lint/suspicious/noEmptyInterface: The methods fill it in.
export interface OwnGames {}

/** The method that is played where no game is named gives the type of its games, for any `Family`. */
// biome-ignore lint/suspicious/noEmptyInterface: The methods fill it in.
// biome-ignore lint/correctness/noUnusedVariables: The methods use it.
export interface DefaultGames<Family extends string> {}

/** The options that belong to one method. */
// biome-ignore lint/suspicious/noEmptyInterface: The methods fill it in.
export interface MethodOptions {}

/** The fields of a result that belong to one method. */
// biome-ignore lint/suspicious/noEmptyInterface: The methods fill it in.
export interface MethodFields {}

/** A round's answers as a study gives them back. */
export interface Recorded extends AnswerLists {}

type OfAnyMethod = MethodTypes[keyof MethodTypes];

/** What a platform is able to set up: `normal-form`, `congestion`, `graphical`, `auction`, `reserves` or `line-up`. */
export type GameFamily = OfAnyMethod["family"];

/** One of the paper's games, or a round of line-ups. */
export type AnyGame = OfAnyMethod["game"];

/** A round's answers, in the form of its game. */
export type AnyAnswers = OfAnyMethod["answers"];

/** Why an agent was left unresolved. The manual's page on guarantees lists the causes. */
export type Cause = OfAnyMethod["cause"];

export type AnyLearnerName = OfAnyMethod["learner"];

export type AnyOwnLearner = OfAnyMethod["own"];

/** The type of a study's games, where nothing says which family it plays. */
export type DefaultGame = DefaultGames<string>["any"];

/** The type of each family's games. */
export type GameOf<Family extends GameFamily> = [Family] extends [never]
  ? DefaultGames<Family>["narrowed"]
  : [Family] extends [keyof OwnGames]
    ? OwnGames[keyof OwnGames & Family]
    : DefaultGames<Family>["narrowed"];

/** The games of a study as a function that plays its rounds sees them. */
export type PlayedIn<Family> = [Family] extends [keyof OwnGames] ? OwnGames[keyof OwnGames & Family] : DefaultGame;

/** The type of a study's games, from the `game` in its options. */

import type { DeviationFamily } from "./families.js";
import type { Auction } from "./games/auction-terms.js";
import type { Game, OfferGame } from "./games/game.js";

/**
 * The games of another family stay in the type, with the same fields by an index signature. So those fields can be read
 * at once, while the type still takes any `Game`, and can be asked for any `kind`.
 */
type Showing<Played, Other, Fields extends keyof Played & string> =
  Played | (Other & { readonly [Field in Fields as `${Field}${string}`]: Played[Field] });

/** What a study of this family plays. The mapped type has two studies compared by their games, and not by their families. */
export type DeviationGameOf<Family extends string> =
  { [Each in Family]: Each } extends Partial<Record<DeviationFamily | Family, "auction" | "reserves">>
    ? Showing<Auction, OfferGame, "values" | "reserves" | "bids">
    : [Family] extends ["normal-form" | "congestion" | "graphical"]
      ? Showing<OfferGame, Auction, "offers">
      : Game;

import { InputError } from "../../core/errors.js";

/**
 * A second-price auction with a reserve for each bidder (Definition 4.1). The highest bid wins, and a tie is broken
 * at random. The winner gets the item only if its bid is above its own reserve, and pays the larger of that reserve
 * and the next bid. A coalition passes the item on to the member that values it most.
 */
export type Auction = {
  readonly kind: "auction";
  readonly agents: number;
  /** Null when only the bidders know them. */
  readonly values: Float64Array | null;
  readonly reserves: Float64Array;
  /** The proposed strategy. */
  readonly bids: Float64Array;
};

export function knownValues(game: Auction): Float64Array {
  if (game.values) return game.values;
  throw new InputError("This auction's values are private. Fill in `values` to work out its payoffs.");
}

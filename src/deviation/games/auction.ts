import { type Agents, everyone, select } from "../../core/agent-lists.js";
import { checkWire, type Words } from "../../core/kind.js";
import type { Partition } from "../../core/partition.js";
import { plainNumber } from "../../core/text.js";
import { auctionBriefs } from "./auction-briefs.js";
import { type Auction, knownValues } from "./bidding.js";
import type { DeviationKind } from "./deviation-kind.js";
import type { FiniteGame } from "./finite.js";
import type { Setting } from "./setting.js";

/** Each bidder's expected payoff from `bids`, when winning the item is worth `worth[i]` to bidder i. */
function auctionPayoffs(reserves: Float64Array, worth: ArrayLike<number>, bids: readonly number[]): number[] {
  const [highest, second = 0] = bids.toSorted((a, b) => b - a);
  const tied = bids.filter((bid) => bid === highest).length;
  return bids.map((bid, bidder) =>
    bid === highest && bid > reserves[bidder] ? (worth[bidder] - Math.max(second, reserves[bidder])) / tied : 0,
  );
}

export interface WireAuction {
  readonly kind: "auction";
  readonly values: readonly number[] | null;
  readonly reserves: readonly number[];
  readonly bids: readonly number[];
}

const HOW_TO_PLAY =
  "Run a second-price auction on these terms, and tell each agent its bid. It deviates if it bids anything else.";

const WITH_VALUES: Words = {
  howToPlay: HOW_TO_PLAY,
  method:
    "Each round was an auction in which agents were told what to bid. Whether another bid pays off depends on who an agent's partners are.",
};

const WITH_RESERVES_ALONE: Words = {
  howToPlay: HOW_TO_PLAY,
  method:
    "Each round was an auction with a floor price for each agent, and all were told to bid nothing. Partners send in the one with the lowest floor.",
};

export const AUCTION: DeviationKind<Auction, WireAuction> = {
  toWire: ({ values, reserves, bids }) => ({
    kind: "auction",
    values: values && [...values],
    reserves: [...reserves],
    bids: [...bids],
  }),
  fromWire(wire, agents) {
    const amounts = (field: "values" | "reserves" | "bids"): Float64Array => {
      const list = wire[field];
      const valid = list?.length === agents && list.every((amount) => Number.isFinite(amount) && amount >= 0);
      checkWire(valid, `${field} must hold a number from 0 up for each agent`);
      return Float64Array.from(list);
    };
    const values = wire.values === null ? null : amounts("values");
    return { kind: "auction", agents, values, reserves: amounts("reserves"), bids: amounts("bids") };
  },
  store: ({ kind, agents, values, reserves, bids }, blobs) => ({
    kind,
    agents,
    values: values && blobs.put(values),
    reserves: blobs.put(reserves),
    bids: blobs.put(bids),
  }),
  restore: ({ agents, values, reserves, bids }, blobs) => ({
    kind: "auction",
    agents,
    values: values === null ? null : blobs.get<Float64Array>(values),
    reserves: blobs.get<Float64Array>(reserves),
    bids: blobs.get<Float64Array>(bids),
  }),
  finite: onBidGrid,
  profileBits: () => "is an auction. A bid can be any number, so it has no finite table to export",
  digestParts: ({ values, reserves, bids }) => [values, reserves, bids],
  columns: ({ values, reserves, bids }) => ({
    header: [...(values ? ["value"] : []), "reserve", "bid"],
    of: (agent) => [...(values ? [values[agent]] : []), reserves[agent], bids[agent]],
  }),
  choosers: (game) => game.bids.keys(),
  widen({ values, reserves, bids }, { agents, members, highestReserve }) {
    const spread = (inner: Float64Array, others: number): Float64Array => {
      const outer = new Float64Array(agents).fill(others);
      for (let agent = 0; agent < inner.length; agent++) outer[members[agent]] = inner[agent];
      return outer;
    };
    return {
      kind: "auction",
      agents,
      values: values && spread(values, 0),
      reserves: spread(reserves, highestReserve),
      bids: spread(bids, 0),
    };
  },
  words: ({ values }) => (values ? WITH_VALUES : WITH_RESERVES_ALONE),
  briefs: auctionBriefs,

  terms({ agents, values, reserves, bids }, { reserveStep: step }: Setting) {
    const pool = select(everyone(agents), (agent) => (values ? values[agent] > 0 : reserves[agent] < step));
    const sentence = (agent: number): string =>
      `${values ? `The item is worth ${plainNumber(values[agent])} to it, and its` : "Its"} reserve price is ` +
      `${plainNumber(reserves[agent])}. It is told to bid ${plainNumber(bids[agent])}.`;
    return { pool, of: (agent) => ({ sentence: sentence(agent), from: 0, to: pool.length }) };
  },
};

/** Bids at, between and above all the proposed bids and reserves: the points where the winner or the price changes. */
function onBidGrid(game: Auction, partition?: Partition): FiniteGame {
  const marks = [...new Set([0, ...game.bids, ...game.reserves])].sort((a, b) => a - b);
  const grid = marks.flatMap((mark, rank) => [mark, rank + 1 < marks.length ? (mark + marks[rank + 1]) / 2 : mark + 1]);
  const values = [...knownValues(game)];
  const worth = values.map((own, bidder) => Math.max(own, ...values.filter((_, i) => partition?.together(bidder, i))));
  return {
    strategies: values.map(() => grid.length),
    proposed: Array.from(game.bids, (bid) => grid.indexOf(bid)),
    payoffs: (profile) =>
      auctionPayoffs(
        game.reserves,
        worth,
        profile.map((strategy) => grid[strategy]),
      ),
  };
}

/** Those at reserve 0, if all are to bid 0 and every other price is at least `level`. A coalition may send in any of them. */
export function invitedTo(game: object, level: number): Agents {
  const { values, reserves, bids } = game as Partial<Auction>;
  const isCoarse = (price: number): boolean => price === 0 || price >= level;
  if (!reserves?.every(isCoarse) || !bids?.every((bid) => bid === 0) || values?.every(isCoarse) === false)
    return new Int32Array();
  return select(everyone(reserves.length), (agent) => reserves[agent] === 0);
}

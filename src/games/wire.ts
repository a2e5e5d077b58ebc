/** Games as plain JSON, in the form that the wire protocol carries. */

import { InputError } from "../model/errors.js";
import type { Game } from "./game.js";
import type { Offers } from "./offers.js";

interface WireOffers {
  readonly pool: readonly number[];
  readonly offers: readonly (readonly [agent: number, from: number, to: number])[];
}

export type WireGame =
  | ({ readonly kind: "dilemmas"; readonly cost: number; readonly gift: number } & WireOffers)
  | ({ readonly kind: "braess"; readonly detour: number } & WireOffers)
  | {
      readonly kind: "auction";
      readonly values: readonly number[] | null;
      readonly reserves: readonly number[];
      readonly bids: readonly number[];
    };

export function toWire(game: Game): WireGame {
  if (game.kind === "auction") {
    const { values, reserves, bids } = game;
    return { kind: "auction", values: values && [...values], reserves: [...reserves], bids: [...bids] };
  }
  const { pool, agent, from, to } = game.offers;
  const offers: WireOffers = { pool: [...pool], offers: Array.from(agent, (holder, i) => [holder, from[i], to[i]]) };
  return game.kind === "dilemmas"
    ? { kind: "dilemmas", cost: game.cost, gift: game.gift, ...offers }
    : { kind: "braess", detour: game.detour, ...offers };
}

/** The protocol's `round` message. */
export function roundMessage(round: number, game: Game): { type: "round"; round: number; game: WireGame } {
  return { type: "round", round, game: toWire(game) };
}

export function fromWire(wire: WireGame, agents: number): Game {
  if (wire.kind === "dilemmas") {
    check(Number.isFinite(wire.cost) && Number.isFinite(wire.gift), "cost and gift must be numbers");
    return { kind: "dilemmas", agents, cost: wire.cost, gift: wire.gift, offers: readOffers(wire, agents) };
  }
  if (wire.kind === "braess") {
    check(Number.isFinite(wire.detour), "detour must be a number");
    return { kind: "braess", agents, detour: wire.detour, offers: readOffers(wire, agents) };
  }
  check(wire.kind === "auction", "kind must be dilemmas, braess or auction");
  const amounts = (field: "values" | "reserves" | "bids"): Float64Array => {
    const list = wire[field];
    const valid = list?.length === agents && list.every((amount) => Number.isFinite(amount) && amount >= 0);
    check(valid, `${field} must hold a number from 0 up for each agent`);
    return Float64Array.from(list);
  };
  const values = wire.values === null ? null : amounts("values");
  return { kind: "auction", agents, values, reserves: amounts("reserves"), bids: amounts("bids") };
}

function readOffers({ pool, offers }: WireOffers, agents: number): Offers {
  const within = (value: number, end: number): boolean => Number.isInteger(value) && value >= 0 && value < end;
  check(Array.isArray(pool) && pool.every((agent) => within(agent, agents)), "the pool must list agent indices");
  check(Array.isArray(offers), "offers must be a list");
  // A slice that ends at `to` is free of repeats when it starts at `earliest[to]` or later.
  const earliest = new Int32Array(pool.length + 1);
  const pastLast = new Int32Array(agents);
  for (const [place, agent] of pool.entries()) {
    earliest[place + 1] = Math.max(earliest[place], pastLast[agent]);
    pastLast[agent] = place + 1;
  }
  const holders = new Uint8Array(agents);
  for (const [agent, from, to] of offers) {
    check(within(agent, agents) && holders[agent]++ === 0, `agent ${agent} is unknown or has two offers`);
    check(within(to, pool.length + 1) && within(from, to + 1), `the slice of agent ${agent} is outside the pool`);
    check(from >= earliest[to], `the slice of agent ${agent} repeats an agent`);
  }
  const column = (index: number): Int32Array => Int32Array.from(offers, (offer) => offer[index]);
  return { pool: Int32Array.from(pool), agent: column(0), from: column(1), to: column(2) };
}

function check(holds: boolean, rule: string): asserts holds {
  if (!holds) throw new InputError(`That is not a game: ${rule}.`);
}

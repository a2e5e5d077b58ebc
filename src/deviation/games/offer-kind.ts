/** All that the products of two-agent gadgets have in common. A kind adds its gadget's payoffs and its words. */

import { type Cell, type Columns, checkWire } from "../../core/kind.js";
import { counted } from "../../core/text.js";
import type { DeviationKind } from "./deviation-kind.js";
import type { FiniteGame } from "./finite.js";
import { type OfferWords, offerBriefs } from "./offer-briefs.js";
import { eachOffer, type GadgetPayoffs, type Offers, offerIndex, Places } from "./offers.js";

/** A sheet also spells out by name an offer of up to this many agents. */
const NAMES_SPELLED = 8;

export interface WireOffers {
  readonly pool: readonly number[];
  readonly offers: readonly (readonly [agent: number, from: number, to: number])[];
}

interface Product {
  readonly kind: string;
  readonly agents: number;
  readonly offers: Offers;
}

interface GadgetKind<Game, Stake> {
  /** The fields that hold its amounts, in the order of the wire, the sheet and the digest. */
  readonly stakes: readonly Stake[];
  /** The payoffs of one gadget, when its holder deviates in it or does not. */
  payoffs(game: Game, deviates: boolean): GadgetPayoffs;
  /** A holder's terms, with `{set}` for the agents offered. */
  sentence(game: Game): string;
  /** `offered` says in words whom a sheet's row offers. */
  howToPlay(offered: string): string;
  readonly method: string;
  brief(game: Game): OfferWords;
}

export interface OfferKind<Game, Wire> extends DeviationKind<Game, Wire> {
  /** What a coalition gains by deviating in one gadget, when the other agent is a member and when it is not. */
  gains(game: Game): { readonly withPartner: number; readonly withOutsider: number };
}

export function offerKind<Stake extends string, Game extends Product & Record<Stake, number>, Wire extends WireOffers>(
  gadget: GadgetKind<Game, Stake>,
): OfferKind<Game, Wire & Record<Stake, number> & Pick<Game, "kind">> {
  const { stakes } = gadget;
  const stakesOf = (holder: Record<Stake, number>): Record<string, number> =>
    Object.fromEntries(stakes.map((stake) => [stake, holder[stake]]));
  return {
    toWire(game) {
      const { pool, agent, from, to } = game.offers;
      const offers: WireOffers["offers"] = Array.from(agent, (holder, i) => [holder, from[i], to[i]]);
      return { kind: game.kind, ...stakesOf(game), pool: [...pool], offers } as never;
    },
    fromWire(wire, agents) {
      const rule = `${stakes.join(" and ")} must be ${stakes.length > 1 ? "numbers" : "a number"}`;
      checkWire(Object.values(stakesOf(wire)).every(Number.isFinite), rule);
      return { kind: wire.kind, agents, ...stakesOf(wire), offers: readOffers(wire, agents) } as never;
    },
    store(game, blobs) {
      const lists = Object.entries(game.offers).map(([field, list]) => [field, blobs.put(list)]);
      return { kind: game.kind, agents: game.agents, ...stakesOf(game), ...Object.fromEntries(lists) };
    },
    restore({ pool, agent, from, to, ...fields }, blobs) {
      const offers: Offers = {
        pool: blobs.get(pool),
        agent: blobs.get(agent),
        from: blobs.get(from),
        to: blobs.get(to),
      };
      return { ...fields, offers } as never;
    },
    finite: (game) => bySubsets(game, (deviates) => gadget.payoffs(game, deviates)),
    profileBits({ agents, offers: { pool, agent, from, to } }) {
      const places = new Places(pool, agents);
      return agent.reduce((gadgets, holder, offer) => gadgets + places.othersIn(holder, from[offer], to[offer]), 0);
    },
    digestParts(game) {
      const { pool, agent, from, to } = game.offers;
      return [...Object.values(stakesOf(game)), pool, agent, from, to];
    },
    columns: (game, nameCell, hasShortLists) =>
      (hasShortLists ? listColumns : offerColumns)(game, stakesOf(game), nameCell),
    lists: (game) => eachOffer(game.offers),
    choosers: (game) => game.offers.agent,
    widen(game, { agents, members }) {
      const outer = (inner: Int32Array): Int32Array => inner.map((agent) => members[agent]);
      const { pool, agent } = game.offers;
      return { ...game, agents, offers: { ...game.offers, pool: outer(pool), agent: outer(agent) } };
    },
    words: () => ({
      howToPlay: gadget.howToPlay("each agent that its row offers it"),
      method: gadget.method,
    }),
    briefs: (game, briefing) => offerBriefs(game.agents, game.offers, gadget.brief(game), briefing),

    terms(game) {
      const { pool, from, to } = game.offers;
      const index = offerIndex(game.offers, game.agents);
      const sentence = gadget.sentence(game);
      const noOffer = { sentence: "No offer: it has no choice to make.", from: 0, to: 0 };
      return {
        pool,
        of: (agent) => (index[agent] < 0 ? noOffer : { sentence, from: from[index[agent]], to: to[index[agent]] }),
      };
    },
    gains(game) {
      const [holderBefore, otherBefore] = gadget.payoffs(game, false);
      const [holderAfter, otherAfter] = gadget.payoffs(game, true);
      const withOutsider = holderAfter - holderBefore;
      return { withOutsider, withPartner: withOutsider + (otherAfter - otherBefore) };
    },
  };
}

function readOffers({ pool, offers }: WireOffers, agents: number): Offers {
  const within = (value: number, end: number): boolean => Number.isInteger(value) && value >= 0 && value < end;
  checkWire(Array.isArray(pool) && pool.every((agent) => within(agent, agents)), "the pool must list agent indices");
  checkWire(Array.isArray(offers), "offers must be a list");
  // A slice that ends at `to` is free of repeats when it starts at `earliest[to]` or later.
  const earliest = new Int32Array(pool.length + 1);
  const pastLast = new Int32Array(agents);
  for (const [place, agent] of pool.entries()) {
    earliest[place + 1] = Math.max(earliest[place], pastLast[agent]);
    pastLast[agent] = place + 1;
  }
  const holders = new Uint8Array(agents);
  for (const [agent, from, to] of offers) {
    checkWire(within(agent, agents) && holders[agent]++ === 0, `agent ${agent} is unknown or has two offers`);
    checkWire(within(to, pool.length + 1) && within(from, to + 1), `the slice of agent ${agent} is outside the pool`);
    checkWire(from >= earliest[to], `the slice of agent ${agent} repeats an agent`);
  }
  const column = (index: number): Int32Array => Int32Array.from(offers, (offer) => offer[index]);
  return { pool: Int32Array.from(pool), agent: column(0), from: column(1), to: column(2) };
}

/** Bit b of a strategy says whether the agent deviates towards the b-th agent of its offer. Strategy 0 is proposed. */
function bySubsets(game: Product, gadgetPayoffs: (deviates: boolean) => GadgetPayoffs): FiniteGame {
  const offers = [...eachOffer(game.offers)];
  const strategies = new Array<number>(game.agents).fill(1);
  for (const { agent, others } of offers) strategies[agent] = 2 ** others.length;
  return {
    strategies,
    proposed: strategies.map(() => 0),
    payoffs(profile: readonly number[]): number[] {
      const payoffs = strategies.map(() => 0);
      for (const { agent, others } of offers) {
        for (const [bit, other] of others.entries()) {
          const [toHolder, toOther] = gadgetPayoffs(Math.floor(profile[agent] / 2 ** bit) % 2 === 1);
          payoffs[agent] += toHolder;
          payoffs[other] += toOther;
        }
      }
      return payoffs;
    },
  };
}

/** Where every list is short, it is given by its names alone. */
function listColumns(game: Product, stakes: Record<string, number>, nameCell: (agent: number) => string): Columns {
  const lists = new Map(Array.from(eachOffer(game.offers), ({ agent, others }) => [agent, others]));
  const header = ["offered", ...Object.keys(stakes)];
  return {
    header,
    of(agent: number): Cell[] {
      const names = lists.get(agent)?.map(nameCell);
      return names
        ? [`${counted(names.length, "agent")}: ${names.join(" | ")}`, ...Object.values(stakes)]
        : header.map(() => "");
    },
  };
}

/** The pool is given by each agent's places in it, counted from 1. An offer is a range of places, both ends included. */
function offerColumns(game: Product, stakes: Record<string, number>, nameCell: (agent: number) => string): Columns {
  const { pool, from, to } = game.offers;
  const places = new Places(pool, game.agents);
  const index = offerIndex(game.offers, game.agents);
  const times = new Int32Array(game.agents);
  const placeColumns = pool.reduce((most, agent) => Math.max(most, ++times[agent]), 1);
  const columns = Array.from({ length: placeColumns }, (_, column) => column);
  const offerHeader = ["offer_from", "offer_to", "offered", ...Object.keys(stakes)];
  const amounts = Object.values(stakes);

  const offerOf = (agent: number, offer: number): Cell[] => {
    const count = places.othersIn(agent, from[offer], to[offer]);
    const names: string[] = [];
    for (let place = from[offer]; count <= NAMES_SPELLED && place < to[offer]; place++) {
      if (pool[place] !== agent) names.push(nameCell(pool[place]));
    }
    const offered = counted(count, "agent") + (names.length > 0 ? `: ${names.join(" | ")}` : "");
    return [from[offer] + 1, to[offer], offered, ...amounts];
  };
  return {
    header: [...columns.map((column) => (column === 0 ? "place" : `place_${column + 1}`)), ...offerHeader],
    of(agent: number): Cell[] {
      const own = places.of(agent);
      const offer = index[agent] < 0 ? offerHeader.map(() => "") : offerOf(agent, index[agent]);
      return [...columns.map((column) => (column < own.length ? own[column] + 1 : "")), ...offer];
    },
  };
}

/** A round as one table, with a row for each agent. Each row stands by itself, so the rows may be sorted freely. */

import type { Auction } from "../games/auction.js";
import type { OfferGame } from "../games/game.js";
import { offerIndex, Places } from "../games/offers.js";
import { membership } from "../model/agent-lists.js";
import type { Roster } from "../model/roster.js";
import { counted } from "../model/text.js";
import type { Round } from "../study/study.js";
import { toCell } from "./cells.js";
import type { Cell } from "./csv-text.js";
import { sheetMark } from "./sheet-mark.js";

/** An offer of up to this many agents is also spelled out by name. */
const NAMES_SPELLED = 8;

interface Terms {
  readonly header: readonly string[];
  of(agent: number): Cell[];
}

export function* sheetRows({ round, game, needs }: Round, roster: Roster): Generator<Cell[]> {
  const terms = game.kind === "auction" ? auctionTerms(game) : offerTerms(game, roster);
  const isNeeded = membership(needs, game.agents);
  const mark = sheetMark(round, game);
  yield ["agent", ...terms.header, "needed", "sheet", "deviated"];
  for (let agent = 0; agent < game.agents; agent++) {
    yield [toCell(roster.name(agent)), ...terms.of(agent), isNeeded[agent] ? "yes" : "no", mark, ""];
  }
}

function auctionTerms({ values, reserves, bids }: Auction): Terms {
  return {
    header: [...(values ? ["value"] : []), "reserve", "bid"],
    of: (agent) => [...(values ? [values[agent]] : []), reserves[agent], bids[agent]],
  };
}

/** The pool is given by each agent's places in it, counted from 1. An offer is a range of places, both ends included. */
function offerTerms(game: OfferGame, roster: Roster): Terms {
  const { pool, from, to } = game.offers;
  const places = new Places(pool, game.agents);
  const index = offerIndex(game.offers, game.agents);
  const times = new Int32Array(game.agents);
  const placeColumns = pool.reduce((most, agent) => Math.max(most, ++times[agent]), 1);
  const columns = Array.from({ length: placeColumns }, (_, column) => column);
  const stakes = game.kind === "dilemmas" ? { cost: game.cost, gift: game.gift } : { detour: game.detour };
  const offerHeader = ["offer_from", "offer_to", "offered", ...Object.keys(stakes)];
  const amounts = Object.values(stakes);

  const offerOf = (agent: number, offer: number): Cell[] => {
    const count = places.othersIn(agent, from[offer], to[offer]);
    const names: string[] = [];
    for (let place = from[offer]; count <= NAMES_SPELLED && place < to[offer]; place++) {
      if (pool[place] !== agent) names.push(toCell(roster.name(pool[place])));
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

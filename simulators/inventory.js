// A first-price market of many placements, whose own floors differ a hundredfold. Values have heavy tails, budgets are paced,
// and its 31 bidders are in anything from 45% of the auctions to one in 2,000. A buyer sees its own seats' floors alone.

import { Random } from "../dist/core/random.js";

export const NAMES = Array.from({ length: 31 }, (_, seat) => `s${seat}`);

/** Which seats a group sends, given each one's floor, its bid, and how many auctions it has wanted. */
export const WAYS = {
  // One buyer, which takes any seat with the lowest floor.
  buyer: ({ seats, floors, random }) => [anyOf(lowest(seats, floors), random)],
  // Its seats take turns, and the next one steps in only if the floor would stop the bid.
  rota({ seats, floors, bid, turn }) {
    const inOrder = seats.map((_, step) => seats[(turn + step) % seats.length]);
    return [inOrder.find((seat) => bid >= floors[seat]) ?? inOrder[0]];
  },
  cover: ({ seats, floors, random }) => [...new Set([anyOf(lowest(seats, floors), random), ...seats])],
};

const lowest = (seats, floors) =>
  seats.filter((seat) => floors[seat] === Math.min(...seats.map((each) => floors[each])));
const anyOf = (items, random) => items[random.below(items.length)];

/** `groups` are `{ seats, way, buysFrom }`, where the last is the least own floor at which it buys. `play` takes a function for each seat's floor. */
export function inventory(seed, groups = [], { ownFloorOf = (placement) => placement.floor } = {}) {
  const layout = new Random(1, "population");
  const random = new Random(seed, "market");
  const placements = Array.from({ length: 200 }, () => ({
    floor: Math.round(5 * 100 ** layout.fraction()) / 100,
    lastTop: 0,
  }));
  const loners = [...NAMES.keys()].filter((seat) => !groups.some(({ seats }) => seats.includes(seat)));
  const buyers = [
    ...groups.map((group) => ({ ...group, rate: 0.35 })),
    ...loners.map((seat, rank) => ({
      seats: [seat],
      way: "buyer",
      rate: 0.45 * (1 / 900) ** ((rank / (loners.length - 1)) ** 2),
    })),
  ].map((buyer) => ({ ...buyer, usual: 2.5 + 2 * layout.fraction(), turn: 0, overspent: 0 }));
  let played = 0;

  function play(floorOf = () => undefined) {
    const auction = `a${++played}`;
    const placement = anyOf(placements, random);
    const baseFloor = ownFloorOf(placement, random);
    const floors = NAMES.map((bidder) => floorOf(auction, bidder, baseFloor) ?? baseFloor ?? 0);
    const rows = [];
    let [top, unprobedTop, winner] = [0, 0, undefined];
    for (const buyer of buyers) {
      buyer.overspent = Math.max(0, buyer.overspent - 0.1);
      if (!random.chance(buyer.rate / (1 + buyer.overspent / 50)) || placement.floor < (buyer.buysFrom ?? 0)) continue;
      const tail = random.chance(0.03) ? 1 / Math.sqrt(1 - random.fraction()) : 1;
      const bid = Math.ceil(1e4 * placement.floor * buyer.usual * tail * Math.exp(0.55 * random.normal())) / 1e4;
      if (bid >= (baseFloor ?? 0)) unprobedTop = Math.max(unprobedTop, bid);
      for (const [rank, seat] of WAYS[buyer.way]({ ...buyer, floors, bid, random, turn: buyer.turn++ }).entries()) {
        const amount = rank === 0 ? bid : Math.ceil(1e4 * bid * (0.3 + 0.5 * random.fraction())) / 1e4;
        if (amount < floors[seat]) continue;
        rows.push({ auction, bidder: NAMES[seat], bid: amount, floor: floors[seat], baseFloor });
        if (amount > top) [top, winner] = [amount, buyer];
      }
    }
    if (winner) winner.overspent++;
    placement.lastTop = top || placement.lastTop;
    return { rows, lost: unprobedTop - top };
  }
  return play;
}

/** From what a user's learner yields to a checked game of the study's family. */

import { everyone } from "../../../core/agent-lists.js";
import { demand, InputError } from "../../../core/errors.js";
import { checkWire } from "../../../core/kind.js";
import { cleanNumber, printable } from "../../../core/text.js";
import type { Auction } from "../../games/bidding.js";
import { neighbours } from "../../games/graphical.js";
import { type Game, KINDS, kindOf, type OfferGame, type WireGame } from "../../games/kinds.js";
import { eachOffer, OfferList, type Offers } from "../../games/offers.js";
import type { Setting } from "../../games/setting.js";
import { offerGame } from "../learner.js";

/** The round is well formed, but the study's platform could not set it up. */
export class OutsideGameError extends InputError {}

const KIND_OF_FAMILY = {
  "normal-form": "dilemmas",
  graphical: "dilemmas",
  congestion: "braess",
  auction: "auction",
  reserves: "auction",
};

function keepInside(holds: boolean, message: string): void {
  if (!holds) throw new OutsideGameError(message);
}

export function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

export function gameOf(yielded: unknown, setting: Setting): Game {
  const { offers, game } = { ...(yielded as { offers?: unknown; game?: Game | WireGame }) };
  demand(!offers !== !game, "A round must be either { offers: [{ agent, others }] } or { game }.");
  const kind = KIND_OF_FAMILY[setting.game];
  if (!game) {
    keepInside(kind !== "auction", `Offers are outside the ${setting.game} game, whose rounds are auctions.`);
    return checkOffers(offerGame(setting, packed(offers, setting.agents)), setting);
  }
  const isWire = Object.values(game).some(Array.isArray);
  demand(
    isWire || (game as Game).agents === setting.agents,
    `Its game must have agents: ${setting.agents}, or be in the wire's form.`,
  );
  checkWire(Object.hasOwn(KINDS, game.kind), "kind must be dilemmas, braess or auction");
  const whole = kindOf(game).fromWire(isWire ? (game as WireGame) : kindOf(game).toWire(game as Game), setting.agents);
  keepInside(
    whole.kind === kind,
    `A round of kind ${whole.kind} is outside the ${setting.game} game, which plays ${kind}.`,
  );
  if (kind === "auction") return checkAuction(whole as Auction, setting);
  return checkOffers(setting.stakes ? offerGame(setting, (whole as OfferGame).offers) : (whole as OfferGame), setting);
}

/** A run of agents in order is a slice of the roster, which the pool starts with. Any other offer is added after it. */
function packed(offers: unknown, agents: number): Offers {
  const isAgent = (value: unknown): value is number =>
    Number.isInteger(value) && Number(value) >= 0 && Number(value) < agents;
  const unknown = (value: unknown): string =>
    `${printable(JSON.stringify(value) ?? "nothing")} is no agent. They are 0 to ${agents - 1}.`;
  demand(isList(offers), "Its offers must be a list of { agent, others }.");
  const pool = [...everyone(agents)];
  const slices = new OfferList(new Int32Array(), agents);
  const holders = new Set<number>();
  for (const offer of offers) {
    const { agent, others } = { ...(offer as { agent?: unknown; others?: unknown }) };
    if (!isAgent(agent)) throw new InputError(`In an offer, ${unknown(agent)}`);
    demand(!holders.has(agent), `Agent ${agent} has two offers.`);
    demand(isList(others), `The offer of agent ${agent} needs others, a list of agent indices.`);
    holders.add(agent);
    const list = [...others];
    if (!list.every(isAgent))
      throw new InputError(`In the offer of agent ${agent}, ${unknown(list.find((other) => !isAgent(other)))}`);
    demand(!list.includes(agent), `Agent ${agent} is offered itself.`);
    const isRun = list.every(
      (other, rank) => rank === 0 || other === list[rank - 1] + (list[rank - 1] + 1 === agent ? 2 : 1),
    );
    if (isRun) slices.add(agent, list[0] ?? 0, (list.at(-1) ?? -1) + 1);
    else {
      demand(new Set(list).size === list.length, `The offer of agent ${agent} repeats an agent.`);
      slices.add(agent, pool.length, pool.length + list.length);
      for (const other of list) pool.push(other);
    }
  }
  return { ...slices.build(), pool: Int32Array.from(pool) };
}

function checkOffers(game: OfferGame, { degree, agents }: Setting): OfferGame {
  const { withPartner, withOutsider } = kindOf(game).gains(game);
  keepInside(
    withPartner > 0 && withOutsider < 0,
    "At its stakes, deviating must pay for a partner and not for an outsider.",
  );
  if (degree >= agents - 1) return game;
  const tooMany = (agent: number, count: number): string =>
    `Agent ${agent} has ${count} neighbours, over the degree limit of ${degree}.`;
  for (const { agent, others } of eachOffer(game.offers))
    keepInside(others.length <= degree, tooMany(agent, others.length));
  for (const [agent, near] of neighbours(game).entries()) keepInside(near.size <= degree, tooMany(agent, near.size));
  return game;
}

function checkAuction(game: Auction, setting: Setting): Auction {
  const { values, reserves, bids } = game;
  const isRaising = bids.every((bid) => bid === 0);
  if (setting.game === "reserves") {
    keepInside(
      !values && isRaising,
      "That auction is outside the reserves game, where values is null and every bid is 0.",
    );
  } else keepInside(values !== null, "An auction without values is outside the auction game. Use the reserves game.");
  const prices = [...(values ?? []), ...reserves, ...bids];
  const { tick } = setting;
  const isOnGrid = tick === undefined || prices.every((price) => Number.isInteger(cleanNumber(price / tick)));
  keepInside(isOnGrid, `A price of that auction is not a multiple of the tick, ${tick}.`);
  return game;
}

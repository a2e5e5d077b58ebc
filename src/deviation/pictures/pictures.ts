/** The pictures of a round, drawn from its own game. The reports and the playground both show them. */

import { type Html, html } from "../../report/html.js";
import type { Game } from "../games/kinds.js";
import { auctionProspects, auctionTerms, examplesIn } from "./auction-tables.js";
import { offerGadget } from "./offer-gadget.js";
import { type GraphLimits, offerGraph } from "./offer-graph.js";
import type { AnswerOf, NameOf } from "./parts.js";

/** Why a partner gains by deviating and a loner does not. It suits any number of agents. */
export function gamePicture(game: Game, nameOf: NameOf): Html {
  return game.kind === "auction"
    ? html`${auctionTerms(game, examplesIn(game), nameOf)}${auctionProspects(game, nameOf)}`
    : html`${offerGadget(game, nameOf)}`;
}

/** Every agent's terms and answer, and then the same reasoning. It suits a few agents. */
export function roundPicture(game: Game, nameOf: NameOf, answerOf: AnswerOf, limits: GraphLimits = {}): Html {
  return game.kind === "auction"
    ? html`${auctionTerms(game, [...game.bids.keys()], nameOf, answerOf)}${auctionProspects(game, nameOf)}`
    : html`${offerGraph(game, nameOf, answerOf, limits)}${offerGadget(game, nameOf)}`;
}

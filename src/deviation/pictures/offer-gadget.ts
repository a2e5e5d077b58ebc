/** One offer of a round as a payoff table, and on roads as a network too. Every number is read from the game. */

import { cleanNumber, plainNumber, printable } from "../../core/text.js";
import { type Html, html } from "../../report/html.js";
import { shortLabels } from "../../report/labels.js";
import { type Braess, toCongestionGame } from "../games/braess.js";
import { kindOf, type OfferGame } from "../games/kinds.js";
import { eachOffer, OfferList } from "../games/offers.js";
import { isolated, type NameOf, payoffTable, signed } from "./parts.js";

const CHOICES = { dilemmas: ["does not pay", "pays"], braess: ["shares the road", "takes the detour"] };

export function offerGadget(game: OfferGame, nameOf: NameOf): Html | false {
  const [offer] = eachOffer(game.offers);
  if (!offer?.others.length) return false;
  const names = [offer.agent, offer.others[0]].map(nameOf);
  const [holder, other] = names.map(isolated);
  // The same game with that one offer alone: agent 0 holds it, and agent 1 is offered.
  const offers = new OfferList(Int32Array.of(1), 1);
  offers.add(0, 0, 1);
  const single = { ...game, agents: 2, offers: offers.build() };
  const finite = kindOf(single).finite(single);
  const [asTold, deviating] = [0, 1].map((strategy) => {
    const [own, others] = finite.payoffs([strategy, 0]);
    return [own, others, cleanNumber(own + others)];
  });
  const cells = (payoffs: number[], instead: number[]): Html[] =>
    payoffs.map(
      (payoff, column) =>
        html`<td class="${column !== 1 && payoff > instead[column] && "best"}">${signed(payoff)}</td>`,
    );
  const [stays, deviates] = CHOICES[game.kind];
  return html`<figure class="gadget">${single.kind === "braess" && roads(single, names)}
${payoffTable(
  "What one offer pays",
  [html`If ${holder}…`, html`${holder} gets`, html`${other} gets`, "Both get"],
  [
    html`<tr><th scope="row">${stays}, as told</th>${cells(asTold, deviating)}</tr>`,
    html`<tr><th scope="row">${deviates}</th>${cells(deviating, asTold)}</tr>`,
  ],
)}
<figcaption>Alone, ${holder} counts only its own payoff, and ${signed(asTold[0])} beats ${signed(deviating[0])}, so it ${stays}. A partner of ${other} counts what both get, and ${signed(deviating[2])} beats ${signed(asTold[2])}, so it ${deviates}.</figcaption></figure>`;
}

/** Definition A.2. The holder reaches the shared road by a link, or goes round by the detour. */
function roads(game: Braess, names: readonly string[]): Html {
  const [road, detour, link] = toCongestionGame(game).costs;
  const [holder, other] = shortLabels(
    names.map((name) => printable(name)),
    12,
  );
  return html`<svg class="roads" viewBox="0 0 380 200" role="img" aria-label="Two drivers share a road to one goal, and one of them has a detour. The table below gives the costs.">
<path class="road" d="M70 160V40L340 100"/><path class="detour" d="M70 160L340 100"/>
<circle cx="70" cy="40" r="9"/><circle cx="70" cy="160" r="9"/><circle cx="340" cy="100" r="9"/>
<text x="70" y="20">${other}</text><text x="70" y="190">${holder}</text><text x="340" y="132">goal</text>
<text x="255" y="30">road: ${plainNumber(road(1))} for one driver,</text><text x="275" y="50">${plainNumber(road(2))} each for two</text>
<text x="225" y="160">detour: ${plainNumber(detour(1))}</text><text x="34" y="105">link: ${plainNumber(link(1))}</text></svg>`;
}

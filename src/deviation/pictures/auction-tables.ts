/** An auction as two tables: each bidder's terms, and what two of them can gain, alone and as partners. */

import { Partition } from "../../core/partition.js";
import { plainNumber } from "../../core/text.js";
import { type Html, html } from "../../report/html.js";
import { type Auction, Bidding } from "../games/bidding.js";
import { type AnswerOf, inWords, isolated, type NameOf, payoffTable, signed } from "./parts.js";

const MOST_EXAMPLES = 6;

export function auctionTerms(game: Auction, bidders: readonly number[], nameOf: NameOf, answerOf?: AnswerOf): Html {
  const { values, reserves, bids } = game;
  const columns = [...(values ? [values] : []), reserves, bids];
  const most = Math.max(...columns.flatMap((amounts) => bidders.map((bidder) => amounts[bidder]))) || 1;
  const bar = (amount: number): Html =>
    html`<td class="bar" style="--share:${Math.round((100 * amount) / most)}%">${plainNumber(amount)}</td>`;
  const row = (bidder: number): Html =>
    html`<tr class="${answerOf?.(bidder)}"><th scope="row">${isolated(nameOf(bidder))}</th>${columns.map((amounts) => bar(amounts[bidder]))}${answerOf && html`<td>${inWords(answerOf(bidder))}</td>`}</tr>`;
  const headers = ["Bidder", ...(values ? ["Value"] : []), "Floor", "Told to bid", ...(answerOf ? ["Answer"] : [])];
  return html`<figure class="round">${payoffTable("The auction's terms", headers, bidders.map(row))}
<figcaption>${(values && "The value is what the item is worth to the bidder. ") || ""}The highest bid wins if it is above that bidder's floor, or reserve. It pays the floor or the next bid, whichever is more. So a loner, too, changes its bid where it would win at a loss, or miss a gain.</figcaption></figure>`;
}

/** The first few bidders, with at most two on the same terms. */
export function examplesIn({ agents, values, reserves, bids }: Auction): number[] {
  const examples: number[] = [];
  for (let bidder = 0; bidder < agents && examples.length < MOST_EXAMPLES; bidder++) {
    const isAlike = (other: number): boolean =>
      values?.[other] === values?.[bidder] && reserves[other] === reserves[bidder] && bids[other] === bids[bidder];
    if (examples.filter(isAlike).length < 2) examples.push(bidder);
  }
  return examples;
}

interface Prospect {
  readonly members: readonly number[];
  readonly asTold: number;
  readonly atBest: number;
  readonly deviates: boolean;
}

function prospectOf(game: Auction, members: readonly number[]): Prospect {
  const bidding = new Bidding(game, Partition.of(game.agents, [members]));
  const gain = bidding.gain(Int32Array.from(members), members.length);
  const atBest = Math.max(0, bidding.worth - bidding.price);
  return { members, asTold: atBest - gain, atBest, deviates: gain > 0 };
}

/** Of the pairs among the examples, it shows the one whose partnership changes most. */
export function auctionProspects(given: Auction, nameOf: NameOf): Html | false {
  const supposed = 2 * given.reserves.reduce((most, reserve) => Math.max(most, reserve), 0) || 1;
  const game = { ...given, values: given.values ?? new Float64Array(given.agents).fill(supposed) };
  const loners = examplesIn(game).map((bidder) => prospectOf(game, [bidder]));
  const cases = loners.flatMap((one, rank) =>
    loners.slice(rank + 1).map((other) => [one, other, prospectOf(game, [...one.members, ...other.members])]),
  );
  const telling = ([one, other, both]: Prospect[]): number =>
    Number(one.deviates !== both.deviates || other.deviates !== both.deviates) * 2 +
    Number(one.atBest !== other.atBest);
  const [shown] = cases.sort((a, b) => telling(b) - telling(a));
  if (!shown) return false;
  const row = ({ members, asTold, atBest, deviates }: Prospect): Html => {
    const [first, second] = members.map((member) => isolated(nameOf(member)));
    const raises = members.every((member) => game.bids[member] === 0);
    const outcome = !deviates ? "no change" : !raises ? "a new bid" : second ? "one of them bids" : "it bids";
    return html`<tr><th scope="row">${first}${second ? html` and ${second} as partners` : " alone"}</th><td>${signed(asTold)}</td><td class="${deviates && "best"}">${signed(atBest)}</td><td>${outcome}</td></tr>`;
  };
  return html`<figure class="gadget">${payoffTable("What two bidders expect to gain", ["Who", "As told", "At best", "So"], shown.map(row))}
<figcaption>These two bidders are examples. Partners win under their lowest floor, and pass the item to whoever values it most. A bid changes only if that gains something.${!given.values && ` The platform does not know the values. This table supposes ${plainNumber(supposed)} for each.`}</figcaption></figure>`;
}

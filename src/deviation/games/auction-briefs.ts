import { everyone } from "../../core/agent-lists.js";
import { groupBy } from "../../core/collections.js";
import type { Briefing, Briefs } from "../../core/kind.js";
import { cleanNumber, plainNumber } from "../../core/text.js";
import type { Auction } from "./bidding.js";
import type { Setting } from "./setting.js";

const RULES =
  "Each bidder makes one sealed bid. The highest bid wins, and a tie is broken at random. The winner gets the item only " +
  "if its bid is above its own reserve price. It then pays the larger of that reserve price and the second-highest bid. " +
  "Nobody else pays anything. The winner may keep the item or pass it on to another bidder, and whoever ends up with it " +
  "gains what it is worth to them.";

/** Partners answer apart, so they need a common rule for which of them bids. Every brief has the bidders in one order. */
const WHO_BIDS =
  "Where several bidders could place a winning bid for one another at the same price, the custom is that only the one listed first does.";

export function auctionBriefs({ agents, values, reserves, bids }: Auction, briefing: Briefing): Briefs {
  const termsOf = (agent: number): string =>
    `${values ? `worth ${plainNumber(values[agent])}, ` : ""}reserve price ${plainNumber(reserves[agent])}, proposed bid ${plainNumber(bids[agent])}`;
  const everyonesTerms = [...groupBy(briefing.shuffled(everyone(agents)), termsOf)]
    .map(([terms, alike]) => `- ${terms}: ${alike.map(briefing.quotedName).join(", ")}`)
    .join("\n");
  const worth = (agent: number): string =>
    values
      ? `The item is worth ${plainNumber(values[agent])} to you.`
      : `Each bidder knows what the item is worth to it, and that is more than ${plainNumber((briefing.setting as Setting).reserveStep)} for every bidder.`;
  const brief = (agent: number, ending: string): string =>
    [
      `You are the bidder ${briefing.quotedName(agent)} in an auction of one item.`,
      RULES,
      `These are all the bidders, by their terms (a name is only a label):\n${everyonesTerms}`,
      `${worth(agent)} Your reserve price is ${plainNumber(reserves[agent])}. The proposed action is to bid ${plainNumber(bids[agent])}. ` +
        `You are free to follow it or not. Expect any bidder that you have no reason to doubt to bid as proposed, and keep to your own proposed bid unless another does better. ${WHO_BIDS}`,
      ending,
    ].join("\n\n");

  return {
    text: (agent) => brief(agent, 'End your reply with JSON of the form {"bid": number}.'),
    onPaper: (agent) => brief(agent, "Write your bid."),
    read(agent, reply) {
      const value = briefing.answerIn(reply, "bid");
      const bid = typeof value === "string" && /^\d*\.?\d+$/.test(value) ? Number(value) : value;
      return typeof bid === "number" && bid >= 0
        ? { deviates: cleanNumber(bid) !== cleanNumber(bids[agent]) }
        : undefined;
    },
  };
}

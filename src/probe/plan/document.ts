/** A probe's plan as a document. */

import { about, counted, grouped, listed, percent, plainNumber } from "../../core/text.js";
import { warningsOf } from "../../core/verdict.js";
import { groupSection, type ResultDocument } from "../../report/document.js";
import { readingOf } from "../result/result.js";
import type { FloorChoice, ProbePlan } from "./plan.js";

const ASSUMES = [
  "The cost assumes that the winner pays its bid, and that a stopped bid is lost, and not raised. It also assumes that bidders learn: when they meet fewer rivals, they lower all their bids, by up to a quarter. Whether yours do shows in the revenue of the auctions that are not probed. Money is in the log's own units: if those are prices per thousand, divide by 1,000.",
  "The time is that of the slowest of seven coalitions, planted among the log's own bidders. Each bids as much as one bidder does, and changes names only where the high floor would stop it. One that bids rarely, hides or places cover bids takes longer.",
  "Both are estimates. Clearing the other bidders takes several times as long as naming.",
];

const NO_DAYS = "For days and money a day, give --per-day or --time-column.";
const LOW_FROM = {
  given: "as you gave it",
  "logged floors": "the log's usual floor",
  "lowest bid": "just below the log's lowest bid",
};

function share(value: number): string {
  return `${(100 * value).toFixed(1)}%`;
}

function figure(value: number | null): string {
  return value === null ? "too many" : value >= 10 ? about(value) : plainNumber(Number(value.toPrecision(2)));
}

function relativeFloors({ high, upTo, stopped, seen, unseen }: ProbePlan): string {
  const limit =
    upTo === undefined
      ? ""
      : ` Only auctions whose own floor is at most ${plainNumber(upTo)} are within its reach: ${share(seen.auctions)} of them.`;
  const blind =
    seen.spend < 0.9995
      ? ` The probe cannot see ${share(1 - seen.spend)} of the spend${unseen.length > 0 ? `, nor ${listed(unseen, 10)}` : ""}, and finds only coalitions that buy where it looks.`
      : "";
  return `The low floor is each auction's own. The high one is ${plainNumber(high)} times that, which stops ${share(stopped)} of the bids.${limit}${blind}`;
}

export function labelOf({ high, times, upTo }: FloorChoice): string {
  return times === undefined
    ? plainNumber(high)
    : `${plainNumber(times)} times${upTo ? `, up to ${plainNumber(upTo)}` : ""}`;
}

export function answersOf(plan: ProbePlan): { floors: string; cost: string; time: string } {
  const { days } = plan;
  const until = (auctions: number | null): string =>
    auctions === null ? `takes more than ${grouped(plan.mostTried)}` : `is named within about ${grouped(auctions)}`;
  return {
    floors:
      plan.times === undefined
        ? `The low floor is ${plainNumber(plan.low)}, ${LOW_FROM[plan.lowFrom]}. The high one is ${plainNumber(plan.high)}, which stops ${share(plan.stopped)} of the bids.`
        : relativeFloors(plan),
    cost: `A probed auction loses ${share(plan.revenueLost)} of its revenue, and ${share(plan.salesLost)} of its sales, and each other auction within reach loses ${share(plan.revenueLostUnprobed)}.${plan.money === null ? "" : ` In all that is about ${figure(plan.money)}, in the log's own money.`} If no bidder learns, only the probed ones lose, and ${share(plan.revenueLostUnlearned)}.`,
    time:
      `A coalition of 2 ${until(plan.pairAuctions)} probed auctions${plan.largestRing > 2 ? `, and one of ${plan.largestRing} ${until(plan.auctions)}` : ""}.` +
      (days ? ` With ${percent(plan.share)} of the auctions within reach probed, that is ${figure(days)} days.` : ""),
  };
}

/** Its first row is the header. */
function choicesTable(plan: ProbePlan): string[][] {
  const { choices, largestRing } = plan;
  return [
    [
      "high floor",
      "bids stopped",
      "revenue lost",
      "sales lost",
      "auctions for 2",
      ...(largestRing > 2 ? [`for ${largestRing}`] : []),
      ...(plan.schedule.length > 0 ? ["days"] : []),
      "money in all",
    ],
    ...choices.map((each) => [
      `${labelOf(each)}${labelOf(each) === labelOf(plan) ? " (this plan)" : ""}`,
      ...[each.stopped, each.revenueLost, each.salesLost].map(share),
      ...[each.pairAuctions, ...(largestRing > 2 ? [each.auctions] : [])].map(figure),
      ...(plan.schedule.length > 0 ? [`${figure(each.days)} at ${percent(each.share)}`] : []),
      each.money === null ? "unknown" : figure(each.money),
    ]),
  ];
}

export function planDocument(plan: ProbePlan): ResultDocument {
  const { log, schedule, tooRare } = plan;
  const { floors, cost, time } = answersOf(plan);
  const daily = log.perDay === null ? "" : `, at ${figure(log.perDay)} a day`;
  const days = schedule.map((each) => [percent(each.share), figure(each.days), figure(each.moneyPerDay)]);
  const what =
    "In some auctions, a secret coin gives each bidder a low or a high floor, the least bid that is accepted. Names that belong to one buyer then give way to each other, and so show themselves.";
  return {
    title: "A plan for finding bidders that work together",
    kicker: "A probe of live auctions",
    subject: [
      `${counted(log.bidders, "bidder")}, ${counted(log.bids, "bid")} in ${counted(log.auctions, "auction")}${daily}`,
      ...readingOf(plan).slice(0, 10),
    ],
    found: [
      { items: Object.entries({ Floors: floors, Cost: cost, Time: time }).map(([label, text]) => ({ label, text })) },
      { title: "What a probe is", most: 0, blocks: [what] },
    ],
    warnings: warningsOf("log", plan.warnings),
    sections: [
      { id: "choices", title: "Cost against time", most: 60, blocks: [{ table: choicesTable(plan) }] },
      {
        title: "Days",
        blocks: [days.length > 0 ? { table: [["share probed", "days", "money a day"], ...days] } : NO_DAYS],
      },
      groupSection("Not yet cleared by then", tooRare.length > 0 ? [tooRare] : []),
      { title: "To make this probe", blocks: [{ command: plan.command }] },
    ],
    assumes: ASSUMES,
    limits: [],
  };
}

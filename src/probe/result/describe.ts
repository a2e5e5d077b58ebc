/** A probe's result in plain words. */

import { counted, grouped } from "../../core/text.js";
import { largestFirst } from "../../core/verdict.js";
import { describeVerdict, describeWarnings } from "../../report/verdict-lines.js";
import type { Link } from "../test/link.js";
import { PROBE_MEANING, type ProbeResult, readingOf, remarksOn, trafficAdvice } from "./result.js";

const LINKS_SHOWN = 30;
const FILES_SHOWN = 10;

export const NO_COST =
  "A cost is measured against auctions that are not probed. For one, probe a steady share of them below 100%.";

/** The `urgent` warnings void the result, and stand before it. */
export function describeProbe(
  result: ProbeResult,
  verdict: readonly string[] = [],
  urgent: readonly string[] = [],
): string[] {
  const { agents, auctions, probedAuctions, bids, links } = result;
  const shown = spanning(result).slice(0, LINKS_SHOWN);
  const advice = trafficAdvice(result);
  const reading = readingOf(result);
  const remarks = largestFirst(result.coalitions).flatMap((coalition) => remarksOn(result, coalition));
  return [
    ...describeWarnings(urgent),
    `${counted(agents, "bidder")}, ${counted(bids, result.spend ? "bid" : "row")} in ${counted(auctions, "auction")}, of which ${grouped(probedAuctions)} probed`,
    ...reading.slice(0, FILES_SHOWN),
    ...(reading.length > FILES_SHOWN ? ["(--json has the other files)"] : []),
    "",
    ...describeVerdict(result, "No link found", "bidder"),
    ...(urgent.length > 0 ? [] : [advice]),
    ...(result.quiet.statement ? [result.quiet.statement] : []),
    ...(remarks.length > 0 ? ["", ...remarks.slice(0, LINKS_SHOWN)] : []),
    ...(shown.length > 0 ? ["", "Evidence:", ...shown.map(({ sentence }) => `  ${sentence}`)] : []),
    ...(links.length > shown.length ? [`  (--report and --json have all ${grouped(links.length)} links)`] : []),
    "",
    ...verdict,
    ...(result.spend && urgent.length === 0 ? [result.cost?.statement ?? NO_COST] : []),
    result.assumptions.statement,
    ...describeWarnings(result.warnings.filter((warning) => !urgent.includes(warning))),
    PROBE_MEANING,
  ];
}

/** All the links if they are few, and otherwise the strongest that hold each coalition together. */
function spanning({ coalitions, declared, links }: ProbeResult): Link[] {
  return [...largestFirst(coalitions), ...declared].flatMap((ring) => {
    let parts = ring.map((name) => [name]);
    return links.filter(({ bidder, reactsTo }) => {
      const met = parts.filter((part) => part.includes(bidder) || part.includes(reactsTo[0]));
      parts = [...parts.filter((part) => !met.includes(part)), met.flat()];
      return met.length > (links.length <= 12 ? 0 : 1);
    });
  });
}

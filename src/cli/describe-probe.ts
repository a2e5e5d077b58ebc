/** A probe's result in plain words. */

import { counted, grouped } from "../model/text.js";
import { largestFirst } from "../model/verdict.js";
import type { Link } from "../probe/link.js";
import { PROBE_MEANING, type ProbeResult, trafficAdvice } from "../probe/result.js";
import { describeVerdict, describeWarnings } from "./describe.js";

const LINKS_SHOWN = 30;

export function describeProbe(result: ProbeResult, verdict: readonly string[] = []): string[] {
  const { agents, auctions, probedAuctions, bids, links } = result;
  const shown = spanning(result).slice(0, LINKS_SHOWN);
  const advice = trafficAdvice(result);
  return [
    `${counted(agents, "bidder")}, ${counted(bids, "bid")} in ${counted(auctions, "auction")}, of which ${grouped(probedAuctions)} probed`,
    "",
    ...describeVerdict(result, "No link found", "bidder"),
    ...(advice ? [`  ${advice}`] : []),
    ...(shown.length > 0 ? ["", "Evidence:", ...shown.map(({ sentence }) => `  ${sentence}`)] : []),
    ...(links.length > shown.length ? [`  (--report and --json have all ${grouped(links.length)} links)`] : []),
    "",
    ...verdict,
    ...(result.cost ? [result.cost.statement] : []),
    result.assumptions.statement,
    ...describeWarnings(result.warnings),
    PROBE_MEANING,
  ];
}

/** All the links if they are few, and otherwise the strongest that hold each coalition together. */
function spanning({ coalitions, links }: ProbeResult): Link[] {
  return largestFirst(coalitions).flatMap((ring) => {
    let parts = ring.map((name) => [name]);
    return links.filter(({ bidder, reactsTo }) => {
      const met = parts.filter((part) => part.includes(bidder) || part.includes(reactsTo[0]));
      parts = [...parts.filter((part) => !met.includes(part)), met.flat()];
      return met.length > (links.length <= 12 ? 0 : 1);
    });
  });
}

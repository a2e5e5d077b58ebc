/** A probe's result as a document. */

import { groupBy } from "../../core/collections.js";
import type { Roster } from "../../core/roster.js";
import { counted, grouped } from "../../core/text.js";
import { isUrgent, largestFirst } from "../../core/verdict.js";
import { listSection, type ResultDocument, type Section, verdictParts } from "../../report/document.js";
import { fallInWords } from "../clearing/quiet.js";
import type { Link } from "../test/link.js";
import type { Analysis } from "./analysis.js";
import { byName, PROBE_MEANING, readingOf, remarksOn, trafficAdvice } from "./result.js";

const FILES_SHOWN = 10;
const NO_COST =
  "A cost is measured against auctions that are not probed. For one, probe a steady share of them below 100%.";
const WHY = {
  floors: (floors: string): string =>
    `A coalition is a group of names that belong to one buyer, or that share what they are told. In each probed auction, a secret coin gave each bidder a floor, the least bid that is accepted, of ${floors}. ` +
    "A buyer with several names bids under one that got the low floor, and its other names stay out. So when one of its names bids, the others have had the low floor less often than chance would give. " +
    "A stranger never sees another's floor, and cannot do that.",
  coins:
    "A coalition is a group that shares what its members are told. Each time, a secret coin favoured some of them. A group sends out a member that is favoured, and the others stay out. " +
    "So when one member takes part, the others have been favoured less often than chance would give. A stranger never sees another's coin, and cannot do that.",
};

/** The id of the place where a page tells of a bidder. */
export const anchorOf = (roster: Roster, name: string): string => `bidder-${roster.find(name)}`;

export function unlinkedIn({ result: { coalitions, declared, unresolved }, roster }: Analysis): string[] {
  const placed = new Set([...coalitions.flat(), ...declared.flat(), ...unresolved.map(({ agent }) => agent)]);
  return roster
    .all()
    .filter((name) => !placed.has(name))
    .sort(byName);
}

/** `score` is what a simulation says of the result. */
export function probeDocument(analysis: Analysis, score: readonly string[] = []): ResultDocument {
  const { result, warnings, counts, roster } = analysis;
  const { coalitions, links, quiet, spend } = result;
  const isVoid = warnings.some(isUrgent);
  const fallOf = (name: string): number =>
    Math.max(
      ...quiet.bounds.flatMap(({ bidder, ownFloor, fall }) => (bidder === name && ownFloor === "low" ? fall : [])),
    );
  const byFall = [...groupBy(unlinkedIn(analysis), fallOf)].sort(([a], [b]) => a - b);
  const groups = byFall.map(([fall, names]) => ({ names, note: `Their bids fall by less than ${fallInWords(fall)}` }));
  const ofRest = [groups.length > 0 && { title: "What is ruled out", most: 0, blocks: [{ groups }] }];
  const verdict = verdictParts(result, { noun: "bidder", rest: "No link found", ofRest });
  const sentencesOf = (some: readonly Link[]): string[] => some.map(({ sentence }) => sentence);
  const evidence = largestFirst(coalitions).map((coalition, rank): Section => {
    const members = coalition.map((name) => {
      const own = links.filter(({ bidder }) => bidder === name);
      const shown = own.length > 0 ? own : links.filter(({ reactsTo }) => reactsTo.includes(name));
      return listSection(name, sentencesOf(shown), { id: anchorOf(roster, name), most: 2 });
    });
    return {
      id: `coalition-${rank}`,
      title: `Coalition ${rank + 1}`,
      most: 12,
      blocks: [...remarksOn(result, coalition), ...members],
    };
  });
  const named = new Set(coalitions.flat());
  const { pair, hasFloors } = counts.probe;
  return {
    ...verdict,
    kicker: `A test of a bid log · ${counted(result.probedAuctions, "auction")} probed`,
    subject: [
      `${counted(result.agents, "bidder")}, ${counted(result.bids, spend ? "bid" : "row")} in ${counted(result.auctions, "auction")}, of which ${grouped(result.probedAuctions)} probed`,
      ...readingOf(result).slice(0, FILES_SHOWN),
    ],
    found: [...verdict.found, { title: "Why", most: 0, blocks: [hasFloors ? WHY.floors(pair.both) : WHY.coins] }],
    sure: { text: result.assumptions.statement, isFirm: true },
    warnings,
    sections: [
      !isVoid && { id: "advice", title: "Whether to go on", blocks: [trafficAdvice(result)] },
      evidence.length > 0 && { id: "links", title: "Evidence", most: 60, blocks: evidence },
      listSection("Other links", sentencesOf(links.filter(({ bidder }) => !named.has(bidder))), { most: 6 }),
      spend !== null &&
        !isVoid && { id: "cost", title: "What the probe cost", blocks: [result.cost?.statement ?? NO_COST] },
      ...score,
    ],
    assumes: ["An auction that left no row in the log, as one with no bid may, is not counted."],
    limits: [quiet.statement, PROBE_MEANING].filter(Boolean),
  };
}

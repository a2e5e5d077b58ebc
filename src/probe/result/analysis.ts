/** From a log to its result: look for marks, test what they leave, control each link, and name. */

import { lookAlikes } from "../../core/ids.js";
import { demand } from "../../core/options.js";
import type { Partition } from "../../core/partition.js";
import { Roster } from "../../core/roster.js";
import { listed, percent, quoted } from "../../core/text.js";
import { muchUnresolved, verdictOf } from "../../core/verdict.js";
import type { Warning } from "../../core/warnings.js";
import { textsOf, warningsOf } from "../../core/warnings.js";
import { controlWarnings, unresolvedOf } from "../clearing/unresolved.js";
import { Control } from "../controls/control.js";
import { findMarks } from "../controls/marks.js";
import { nameCoalitions } from "../controls/naming.js";
import { floorWarnings, type Samples } from "../controls/own-floors.js";
import type { ProbedPart } from "../controls/probed-part.js";
import { markWarnings, refuseTopFew, soundBids } from "../controls/sound-part.js";
import type { Bids } from "../intake/bids.js";
import { cliquesOf } from "../test/cliques.js";
import { Counts } from "../test/counts.js";
import { logEvidence } from "../test/evidence.js";
import { describeLink, plainest } from "../test/link.js";
import { findLinks } from "../test/linking.js";
import { costOf } from "./cost.js";
import { byName, byText, type ProbeResult } from "./result.js";

/** A result, with what the report and the exports need beside it. Agents are in the order that the log named them. */
export interface Analysis {
  readonly result: ProbeResult;
  readonly roster: Roster;
  readonly partition: Partition;
  readonly counts: Counts;
  readonly warnings: readonly Warning[];
}

export interface LogFacts extends Pick<ProbeResult, "warnings" | "files" | "passedFiles"> {
  readonly samples: Samples;
  /** The user's word that every bid is logged. */
  readonly isWhole: boolean;
}

export function analyse(
  log: Bids,
  part: ProbedPart,
  { warnings, files, passedFiles, samples, isWhole }: LogFacts,
): Analysis {
  const { counts: whole, probed, unprobed, share, surcharge } = part;
  const { probe } = whole;
  const auctions = probed.auctions + unprobed.auctions;
  const bids = probed.bids + unprobed.bids;
  demand(bids > 0, "The log has no bids. Check that the bid column holds the amounts.");

  const parts = log.parts();
  const marks = findMarks(whole, parts, isWhole);
  refuseTopFew(marks, parts);
  const sound = soundBids(whole, marks, part.wrong.auctions);
  const counts = sound ? new Counts(probe, log, sound) : whole;
  const mustGiveWay = marks.some(({ remedy }) => remedy === "giving-way-only");
  // A link must pass in the whole log too, so a mark that appears by chance is no second try.
  const { found, partition: groups } = findLinks(
    counts,
    (bidder, others, needed) =>
      (!sound || logEvidence(whole, bidder, others, needed) >= needed) &&
      (!mustGiveWay || plainest(counts, bidder, others).surprise < 0),
    () => surcharge,
  );
  const named = nameCoalitions(new Control(counts, log, groups), found, isWhole);

  const names = [...log.names];
  const namesOf = (bidders: readonly number[]): string[] => bidders.map((bidder) => names[bidder]).sort(byName);
  const inOrder = (sets: readonly number[][]): string[][] =>
    sets.map(namesOf).sort((a, b) => byName(a[0], b[0]) || byText(String(a), String(b)));
  const { partition, links, passive } = named;
  const { unresolved, moreAuctions, quiet } = unresolvedOf(counts, named, names, auctions, surcharge);
  const coalitions = inOrder(partition.rings());
  const coded = [
    ...warningsOf("log", [...warnings, ...part.warnings, ...lookAlikeWarnings(names), ...markWarnings(marks)]),
    ...warningsOf("control", controlWarnings(named, namesOf).sort(byText)),
    ...warningsOf("floors", floorWarnings(whole, parts, samples)),
    ...muchUnresolved(unresolved.length, names.length),
  ];
  const result: ProbeResult = {
    agents: names.length,
    coalitions,
    unresolved,
    declared: [],
    leads: [],
    warnings: textsOf(coded),
    verdict: verdictOf({ coalitions, unresolved, warnings: coded }),
    auctions,
    probedAuctions: probed.auctions,
    bids,
    files,
    passedFiles,
    links: links
      .map((link) => describeLink(counts, names, link))
      .sort((a, b) => b.strength - a.strength || byText(a.sentence, b.sentence)),
    passive: namesOf(passive),
    cliques: inOrder(partition.rings().flatMap((ring) => cliquesOf(counts, ring, links, passive))),
    quiet,
    moreAuctions,
    cost: share !== undefined && probe.hasFloors ? costOf(probed, unprobed, share) : null,
    assumptions: {
      confidence: probe.confidence,
      statement:
        `With ${percent(probe.confidence)} confidence no strangers are linked, however they bid, ` +
        `if every bid is logged and no bidder is shown another's ${probe.hasFloors ? "floor" : "coin"}.`,
    },
  };
  return { result: Object.freeze(result), roster: new Roster(names), partition, counts, warnings: coded };
}

/** One bidder under two names never bids beside itself, and has two sets of coins. */
export function lookAlikeWarnings(names: readonly string[]): string[] {
  const sets = lookAlikes(names.toSorted(byName)).map((set) => set.map(quoted).join(" and "));
  if (sets.length === 0) return [];
  return [
    `Some names look alike, but are read as separate bidders: ${listed(sets, 5)}. If they are one bidder, a link between them ` +
      "shows nothing, and its other links may be lost. Write its name throughout as the coins got it.",
  ];
}

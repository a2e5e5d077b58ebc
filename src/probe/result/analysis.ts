/** From a log to its result: look for marks, test what they leave, control each link, and name. */

import { groupBy } from "../../core/collections.js";
import { demand, required } from "../../core/errors.js";
import { lookAlikes } from "../../core/ids.js";
import type { Partition } from "../../core/partition.js";
import { Roster } from "../../core/roster.js";
import { counted, listed, percent, quoted } from "../../core/text.js";
import type { Message } from "../../core/verdict.js";
import {
  apartFromDeclared,
  declaredAmong,
  isUrgent,
  muchUnresolved,
  textsOf,
  verdictOf,
  type Warning,
  warningsOf,
} from "../../core/verdict.js";
import { controlWarnings, unresolvedOf } from "../clearing/unresolved.js";
import { nameAtLooks } from "../controls/looks.js";
import { findMarks, markWarnings, refuseTopFew, soundBids } from "../controls/marks.js";
import { floorWarnings, type Samples } from "../controls/own-floors.js";
import type { ProbedPart } from "../controls/shares.js";
import type { Bids } from "../intake/bids.js";
import type { Revenue, Totals } from "../intake/unprobed.js";
import { cliquesOf } from "../test/cliques.js";
import { Counts } from "../test/counts.js";
import { describeLink } from "../test/link.js";
import { byName, byText, type ProbeCost, type ProbeResult } from "./result.js";

/** A result, with what the report and the exports need beside it. Agents are in the order that the log named them. */
export interface Analysis {
  readonly result: ProbeResult;
  readonly roster: Roster;
  readonly partition: Partition;
  readonly counts: Counts;
  readonly warnings: readonly Warning[];
}

export interface LogFacts extends Pick<ProbeResult, "files" | "passedFiles"> {
  readonly warnings: readonly Message[];
  readonly samples: Samples;
  /** Set where auctions sell several ad units. */
  readonly revenue?: Revenue;
  /** The user's word that every bid is logged. */
  readonly isWhole: boolean;
  readonly declared?: readonly (readonly string[])[];
}

export function analyse(
  log: Bids,
  part: ProbedPart,
  { warnings, files, passedFiles, samples, isWhole, declared, revenue }: LogFacts,
): Analysis {
  const { counts: whole, probed, unprobed, share, surcharge } = part;
  const { probe } = whole;
  const outside = log.outside.totals();
  const auctions = probed.auctions + unprobed.auctions + outside.auctions;
  const bids = probed.bids + unprobed.bids + outside.bids;
  demand(
    log.floorless === 0 || log.floorless < log.rows,
    `This probe's floors follow each auction's own, and no row has one. Log it as "baseFloor", on every row.`,
  );
  refuseTwoCases(log.names);
  demand(bids > 0, "The log has no bids. Check that the bid column holds the amounts.");

  const parts = log.parts();
  const marks = findMarks(whole, parts, isWhole);
  refuseTopFew(marks, parts);
  const sound = soundBids(whole, marks, part.wrong.auctions);
  const counts = sound ? new Counts(probe, log, sound) : whole;
  const mustGiveWay = marks.some(({ remedy }) => remedy === "giving-way-only");
  const named = nameAtLooks(log, { whole, sound: counts, surcharge, mustGiveWay, isWhole });

  const names = [...log.names];
  const namesOf = (bidders: readonly number[]): string[] => bidders.map((bidder) => names[bidder]).sort(byName);
  const inOrder = (sets: readonly number[][]): string[][] =>
    sets.map(namesOf).sort((a, b) => byName(a[0], b[0]) || byText(String(a), String(b)));
  const { partition, links, passive } = named;
  const roster = new Roster(names);
  const { secret, open } = apartFromDeclared(partition, declared && declaredAmong(declared, roster));
  const { unresolved, moreAuctions, quiet, leads } = unresolvedOf(counts, named, names, auctions, surcharge);
  const coalitions = inOrder(secret.rings());
  const coded = [
    ...warningsOf("log", [...warnings, ...part.warnings, ...lookAlikeWarnings(names), ...markWarnings(marks)]),
    ...warningsOf(
      "control",
      controlWarnings(named, namesOf).sort((a, b) => byText(a.text, b.text)),
    ),
    ...floorWarnings(whole, parts, samples),
    ...muchUnresolved(unresolved.length, names.length),
  ];
  const money = revenue ?? { probed, unprobed, outside };
  // Ad units are added up as they come, so they cannot follow a share that turns out to be another.
  const isMeasured =
    share !== undefined && (!revenue || share === probe.share) && probe.hasFloors && !coded.some(isUrgent);
  const cost = isMeasured ? costOf(money.probed, money.unprobed, share) : null;
  const shareOf = (some: readonly string[], of: Float64Array): number =>
    Number(
      (
        some.reduce((sum, name) => sum + of[required(roster.find(name))], 0) /
        (of.reduce((sum, each) => sum + each) || 1)
      ).toFixed(6),
    );
  const spend = {
    judged:
      probed.sum === 0
        ? 0
        : 1 -
          shareOf(
            unresolved.map(({ agent }) => agent),
            whole.spend,
          ),
    unseen: money.outside.sum / (money.outside.sum + money.probed.sum + money.unprobed.sum || 1),
    lost: cost && Math.max(0, (money.unprobed.sum * Number(share)) / (1 - Number(share)) - money.probed.sum),
    coalitions: [...coalitions, ...inOrder(open.rings())].map((members) => ({
      members,
      spend: shareOf(members, whole.spend),
      wins: shareOf(members, whole.wins),
    })),
  };
  const result: ProbeResult = {
    agents: names.length,
    coalitions,
    unresolved,
    declared: inOrder(open.rings()),
    leads,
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
    cliques: inOrder(partition.rings().flatMap((coalition) => cliquesOf(counts, coalition, links, passive))),
    quiet,
    moreAuctions,
    cost,
    spend: probe.hasFloors ? spend : null,
    assumptions: {
      confidence: probe.confidence,
      statement:
        `With ${percent(probe.confidence)} confidence no strangers are linked, however they bid, ` +
        `if every bid is logged and no bidder is shown another's ${probe.hasFloors ? "floor" : "coin"}.`,
    },
  };
  return { result: Object.freeze(result), roster, partition, counts, warnings: coded };
}

/** A wallet's address is the same in any letter case, but its coins are not. Other names may differ in case alone. */
function refuseTwoCases(names: readonly string[]): void {
  const addresses = groupBy(
    names.filter((name) => /^0x[\da-f]{40}$/i.test(name)),
    (name) => name.toLowerCase(),
  );
  const twice = [...addresses.values()].filter(({ length }) => length > 1);
  demand(
    twice.length === 0,
    `The log has ${counted(twice.length, "wallet")} whose address comes in two letter cases, such as ${twice[0]?.map(quoted).join(" and ")}. Each would be linked to itself. Write every address as the coins got it.`,
  );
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

// What a probe cost, measured against the auctions that it left alone.

/** An auction that lost all its bids may be missing from the log, so totals are compared, each scaled by its share. */
export function costOf(probed: Totals, unprobed: Totals, share: number): ProbeCost | null {
  if (Math.min(probed.auctions, unprobed.auctions) < 30 || unprobed.sum === 0) return null;
  const ratio = probed.sum / share / (unprobed.sum / (1 - share));
  const margin =
    (2 * Math.hypot(Math.sqrt(probed.squares) / share, (ratio * Math.sqrt(unprobed.squares)) / (1 - share))) /
    (unprobed.sum / (1 - share));
  const points = (value: number): string => (100 * Math.abs(value)).toFixed(1);
  const statement =
    `Top bids in probed auctions were ${points(ratio - 1)}% ${ratio < 1 ? "lower" : "higher"} than in the others, ` +
    `give or take ${points(margin)} points.`;
  return { topBidChange: ratio - 1, margin, statement };
}

/** The record of a probe's result. */

import { about, counted, grouped, listed, percent, plainNumber, printable } from "../../core/text.js";
import type { Verdict } from "../../core/verdict.js";
import type { Quiet } from "../clearing/quiet.js";
import type { Link } from "../test/link.js";

/** What the probe cost, measured against the auctions that it left alone. */
export interface ProbeCost {
  /** The change in top bids that the probe made to a probed auction, as a share: -0.1 is 10% less. */
  readonly topBidChange: number;
  /** Two standard errors. */
  readonly margin: number;
  readonly statement: string;
}

/** Why a bidder is neither named nor cleared. docs/reference/probes.md explains each. */
export type ProbeCause =
  | "few-bids"
  | "moves-everybody"
  | "few-outsiders"
  | "no-outsider"
  | "one-way"
  | "crowded-out"
  | "not-ruled-out"
  | "no-reaction"
  | "lead";

/** The money behind a result, in the log's own units. A winner is taken to pay its bid. */
export interface ProbeSpend {
  /** The share of the spend in probed auctions that comes from bidders who are named or cleared. */
  readonly judged: number;
  /** The share of all spend that lies in auctions whose floor no coin can change, and that the probe cannot see. */
  readonly unseen: number;
  /** The revenue that the probe has lost so far. Null where `cost` is. */
  readonly lost: number | null;
  /** Each coalition's shares of the spend and of the wins in probed auctions, declared ones last. */
  readonly coalitions: readonly {
    readonly members: readonly string[];
    readonly spend: number;
    readonly wins: number;
  }[];
}

/** What was read from one file of a log. */
export interface FileRead {
  readonly file: string;
  /** The rows that were read. A record that holds several bids counts once for each. */
  readonly rows: number;
  /** How many more were passed over, by cause. */
  readonly passedOver: Readonly<Record<string, number>>;
  /** What was assumed or passed over, as `onNote` is told it. */
  readonly notes: readonly string[];
}

/** What a bid log shows. */
export interface ProbeResult extends Verdict<ProbeCause> {
  /** All that the log has, with one bid at most for each auction and bidder. */
  readonly auctions: number;
  readonly probedAuctions: number;
  readonly bids: number;
  /** Empty unless the log was read from files. */
  readonly files: readonly FileRead[];
  /** Files in a folder or an archive that are no part of the log. */
  readonly passedFiles: readonly { readonly file: string; readonly cause: string }[];
  /** Those that stood their control, strongest first. */
  readonly links: readonly Link[];
  /** Members of coalitions whose own bids follow nobody, so that nothing in those shows that they took part. */
  readonly passive: readonly string[];
  /** The fully linked parts of the coalitions. A chain has several, and any other coalition is one. */
  readonly cliques: readonly (readonly string[])[];
  /** What is ruled out for each bidder with no link. */
  readonly quiet: Quiet;
  /** Null for a probe without floors. */
  readonly spend: ProbeSpend | null;
  /** About how many more auctions would let nine tenths of the spend be judged. Null if it is already, or if more would not help. */
  readonly moreAuctions: number | null;
  /** Null unless the log has both probed and unprobed auctions. */
  readonly cost: ProbeCost | null;
  readonly assumptions: { readonly confidence: number; readonly statement: string };
}

export const PROBE_MEANING =
  "A link shows that one bidder knew another's private floor. It is not proof of wrongdoing, and no link is not proof of innocence.";

/** An order that does not depend on the log's or on the locale. Numbers go by size. */
export function byName(a: string, b: string): number {
  const size = (name: string): number => (/^\d+$/.test(name) ? name.length : 1e6);
  return size(a) - size(b) || byText(a, b);
}

export function byText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

const inTenths = (share: number): string => percent(Number(share.toFixed(3)));

/** How much is judged, what that has cost, and whether to go on. */
export function trafficAdvice({ moreAuctions, spend, leads }: ProbeResult): string {
  const lost = spend?.lost
    ? ` The probe has lost about ${spend.lost >= 10 ? about(spend.lost) : plainNumber(Number(spend.lost.toPrecision(2)))} so far.`
    : "";
  const unseen = spend?.unseen ? ` It cannot see the auctions that hold ${inTenths(spend.unseen)} of all spend.` : "";
  const judged = spend
    ? `Those who are named or cleared hold ${inTenths(spend.judged)} of the spend in probed auctions.${lost}${unseen} `
    : "";
  if (moreAuctions !== null)
    return `${judged}About ${counted(moreAuctions, "more auction")} would let most of ${spend ? "the spend" : "them"} be judged.`;
  if (leads.length > 0) return `${judged}Go on until the leads are settled.`;
  return `${judged}${(spend?.judged ?? 1) >= 0.9 ? "You can stop here." : "More auctions alone are unlikely to judge the rest."}`;
}

/** The parts of a coalition, if it is a chain. */
export function chainOf({ cliques }: ProbeResult, coalition: readonly string[]): (readonly string[])[] {
  const parts = cliques.filter(([first]) => coalition.includes(first));
  return parts.length > 1 ? parts : [];
}

/** What a reader must know of a coalition before acting on it. */
export function remarksOn(result: ProbeResult, coalition: readonly string[]): string[] {
  const parts = chainOf(result, coalition).map((part) => `(${listed(part, 10)})`);
  const chain =
    `${listed(coalition, 10)} form a chain, as when separate buyers each reach you through some of them. ` +
    `Its fully linked parts are ${listed(parts, 10)}.`;
  const passive = coalition
    .filter((member) => result.passive.includes(member))
    .map((member) => `Nothing in ${member}'s own bids shows that it took part: only that its floor was known.`);
  const shares = (result.spend?.coalitions ?? [])
    .filter(({ members }) => members[0] === coalition[0])
    .map(
      ({ spend, wins }) =>
        `${listed(coalition, 10)} hold ${inTenths(spend)} of the spend and ${inTenths(wins)} of the wins in probed auctions.`,
    );
  return [...shares, ...(parts.length > 0 ? [chain] : []), ...passive];
}

/** How many rows were read, and then a sentence for each file that had any passed over. */
export function readingOf({ files, passedFiles }: Pick<ProbeResult, "files" | "passedFiles">): string[] {
  if (files.length === 0) return [];
  const sum = (counts: number[]): number => counts.reduce((all, count) => all + count, 0);
  const read = counted(sum(files.map(({ rows }) => rows)), "row");
  const passed = sum(files.flatMap(({ passedOver }) => Object.values(passedOver)));
  const others = passedFiles.map(({ file, cause }) => `${printable(file)} (${cause})`);
  return [
    `Read ${read} from ${counted(files.length, "file")}, and passed over ${passed > 0 ? grouped(passed) : "none"}.`,
    ...(others.length > 0 ? [`Not read: ${listed(others, 5)}.`] : []),
    ...files.flatMap(({ file, passedOver }) => {
      const causes = Object.entries(passedOver).map(([cause, rows]) => `${grouped(rows)} for ${cause}`);
      return causes.length > 0 ? [`Passed over in ${printable(file)}: ${causes.join("; ")}.`] : [];
    }),
  ];
}

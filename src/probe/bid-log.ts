import { copied } from "../core/collections.js";
import { demand, InputError } from "../core/errors.js";
import { checked, inFile, type OptionsOf, SHARED_OPTIONS, toggle, value } from "../core/options.js";
import { quoted } from "../core/text.js";
import type { Message } from "../core/verdict.js";
import { idOf, type Probe } from "./coins/probe.js";
import type { Samples } from "./controls/own-floors.js";
import { type ProbedPart, probedPart } from "./controls/shares.js";
import { Bids } from "./intake/bids.js";
import { FloorCheck, type WrongFloor } from "./intake/floor-check.js";
import { AdUnits } from "./intake/unprobed.js";
import { type Analysis, analyse } from "./result/analysis.js";
import type { FileRead, ProbeResult } from "./result/result.js";
import { Counts } from "./test/counts.js";
import { logEvidence } from "./test/evidence.js";
import { logThreshold } from "./test/linking.js";

/** One row of a bid log. */
export interface Bid {
  readonly auction: string | number;
  readonly bidder: string | number;
  /** 0, null or undefined is no bid. A probe without floors needs none. */
  readonly bid?: number | null;
  /** The floor that the bidder was given, to be checked against the coins. */
  readonly floor?: number | null;
  /** The auction's own floor, unmultiplied. A probe with `times` needs it on every row, and any other where it is above the probe's. */
  readonly baseFloor?: number | null;
}

/** The evidence that each bidder follows each other's floor, on the scale of a link's `strength`. */
export interface LinkProgress {
  /** The strength at which a pair is linked. */
  readonly needed: number;
  readonly pairs: readonly { readonly bidder: string; readonly reactsTo: string; readonly strength: number }[];
}

export const BID_LOG_OPTIONS = {
  roster: inFile(value<readonly string[]>("bidders to report on even if they never bid")),
  wholeLog: toggle("vouch that every bid is logged, though the log seems to lack some, or has no outsider"),
  declared: SHARED_OPTIONS.declared,
};

/** What you know of a log, beyond its bids. */
export interface BidLogOptions extends OptionsOf<typeof BID_LOG_OPTIONS> {}

/** The bids under one probe, in any order and with any repeats. It may be asked for its result as often as it grows. */
export class BidLog {
  /** @internal */
  readonly bids: Bids;
  /** @internal */
  readonly floors: FloorCheck;
  /** @internal What the reader of its files has to warn of. */
  readonly warnings: Message[] = [];
  /** @internal */
  readonly files: FileRead[] = [];
  /** @internal */
  readonly passedFiles: ProbeResult["passedFiles"][number][] = [];
  /** @internal Each file's first ids. */
  readonly samples: Samples = new Map();
  /** @internal */
  readonly adUnits: AdUnits;
  #currency: string | undefined;
  readonly #isWhole: boolean;
  readonly #declared: BidLogOptions["declared"];
  /** Counting takes a pass over every bid, so it is kept until a bid or a bidder is added. */
  #counted: { changes: number; part: ProbedPart } | undefined;

  constructor(
    readonly probe: Probe,
    options: BidLogOptions = {},
  ) {
    checked(options, BID_LOG_OPTIONS);
    this.bids = new Bids(probe.coins, probe.pair);
    this.#declared = copied(options.declared);
    this.floors = new FloorCheck(probe, this.bids);
    this.adUnits = new AdUnits(probe);
    this.#isWhole = options.wholeLog ?? false;
    for (const name of options.roster ?? []) this.bids.bidderOf(idOf(name, "bidder"));
  }

  /** Takes one bid. A floor that contradicts the key is refused. */
  add({ auction, bidder, bid, floor, baseFloor }: Bid): void {
    const id = idOf(auction, "auction");
    const name = idOf(bidder, "bidder");
    const amount = this.probe.hasFloors ? (bid ?? 0) : 1;
    demand(Number.isFinite(amount) && amount >= 0, `A bid must be a number from 0 up, not ${bid}.`);
    const base = baseFloor ?? 0;
    demand(Number.isFinite(base) && base >= 0, `A "baseFloor" must be a number from 0 up, not ${base}.`);
    if (floor !== undefined && floor !== null) this.floors.demand(id, name, floor, base);
    this.addClean(id, name, amount, base);
  }

  /** @internal For ids and amounts that are checked already. */
  addClean(id: string, name: string, amount: number, base = 0): void {
    this.bids.add(id, this.bids.bidderOf(name), amount, 0, base);
  }

  /** @internal Amounts are added up and compared, so all must be in the first one's currency. */
  keepToCurrency(currency: string): void {
    this.#currency ??= currency;
    if (currency !== this.#currency)
      throw new InputError(
        `this bid's currency is ${quoted(currency)}, and earlier ones are in ${quoted(this.#currency)}. Convert the amounts to one currency, or give each currency's rows by themselves.`,
      );
  }

  /** Tests the bids so far. */
  result(): ProbeResult {
    return this.analysis().result;
  }

  /** How far every pair has come towards a link. Passing `needed` names nobody: only `result` applies the controls. */
  progress(): LinkProgress {
    const counts = new Counts(this.probe, this.bids, this.bids.sorted());
    const { names } = this.bids;
    const pairs = names.flatMap((bidder, one) =>
      names.flatMap((reactsTo, other) =>
        one === other
          ? []
          : { bidder, reactsTo, strength: logEvidence(counts, one, [other], Number.NEGATIVE_INFINITY) / Math.LN10 },
      ),
    );
    return { needed: logThreshold(counts, 1) / Math.LN10, pairs };
  }

  #probedPart(): ProbedPart {
    const { changes } = this.bids;
    if (this.#counted?.changes !== changes)
      this.#counted = { changes, part: probedPart(this.probe, this.bids, this.floors) };
    return this.#counted.part;
  }

  /** @internal The first wrong floor in its files, if they have too many to leave out. */
  wrongFloors(): WrongFloor | undefined {
    this.bids.flush();
    if (!this.floors.hasWrong) return undefined;
    const { areMany, first } = this.#probedPart().wrong;
    return areMany ? first : undefined;
  }

  /** @internal */
  analysis(): Analysis {
    return analyse(this.bids, this.#probedPart(), {
      isWhole: this.#isWhole,
      declared: this.#declared,
      warnings: [...this.warnings, ...this.floors.warnings()],
      files: [...this.files],
      passedFiles: [...this.passedFiles],
      samples: this.samples,
      revenue: this.adUnits.revenue(),
    });
  }
}

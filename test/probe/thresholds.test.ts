// The probe's bets by enumeration, and each threshold against the sum that docs/proofs/probe.md gives for it.

import { expect, test } from "vitest";
import { BidLog, Probe } from "../../dist/index.js";
import { boundsOf } from "../../dist/probe/clearing/quiet.js";
import { follows } from "../../dist/probe/controls/naming.js";
import { probedPart } from "../../dist/probe/controls/shares.js";
import { analyse } from "../../dist/probe/result/analysis.js";
import { GRID_POINTS } from "../../dist/probe/test/counts.js";
import { logEvidence, viewsOf } from "../../dist/probe/test/evidence.js";
import { findLinks, logThreshold } from "../../dist/probe/test/linking.js";
import { everyOutcome, FAIR } from "../support/lots.js";
import { countsOf, marketBids } from "../support/markets.js";
import { range } from "../support/populations.js";

const choose = (count, size) => range(size).reduce((ways, rank) => (ways * (count - rank)) / (rank + 1), 1);

test("the wealth against a stranger has a mean of at most 1, over all coins and every cut of the prices", () => {
  const outcomes = everyOutcome((random) => {
    const strata = range(4).map((stratum) => [
      2,
      range(2).filter(() => random.chance(stratum < 2 ? 1 / 2 : 1 / 4)).length,
    ]);
    return countsOf(strata);
  });
  const mean = outcomes.reduce(
    (sum, { outcome, chance }) => sum + chance * Math.exp(logEvidence(outcome, 0, [1], -1e9)),
    0,
  );
  const [, ...ofCuts] = viewsOf({ cuts: [range(GRID_POINTS)] }, 0);

  // Each view is bet on in the same way as that of all bids, whose mean is its weight.
  expect(mean + ofCuts.reduce((sum, { logWeight }) => sum + Math.exp(logWeight), 0)).toBeLessThanOrEqual(FAIR);
});

test.each([0.9, 0.9999])(
  "at a confidence of %f, the tests of all groups among up to 1,000 bidders share the risk",
  (confidence) => {
    let risk = 0;
    for (const size of range(12).map((rank) => rank + 1)) {
      // A test is made first, and at its lowest threshold, when the last of its bidders appears.
      for (let bidders = size + 1; bidders <= 1000; bidders++) {
        const newTests = (size + 1) * choose(bidders - 1, size);
        risk += newTests * Math.exp(-logThreshold({ bidders, probe: { confidence } }, size));
      }
    }
    expect(risk).toBeLessThanOrEqual(1 - confidence);
    expect(risk).toBeGreaterThan((1 - confidence) / 2);
  },
);

test("a link needs its threshold and the surcharge", () => {
  const heads = range(200).map((bids) =>
    countsOf([
      [bids, 0],
      [0, 0],
    ]),
  );
  const first = heads.find(
    (counts) =>
      findLinks(
        counts,
        () => true,
        () => 7,
      ).found.length > 0,
  );
  expect(logEvidence(first, 0, [1], 0)).toBeGreaterThanOrEqual(logThreshold(first, 1) + 7);
});

test("a member follows its group on no luck likelier than the risk", () => {
  const bids = range(200).find((count) =>
    follows(
      countsOf([
        [count, 0],
        [0, 0],
      ]),
      0,
      [0, 1],
    ),
  );
  expect(2 * 0.5 ** bids).toBeLessThanOrEqual(0.01);
});

test("a fall is ruled out only at a wealth that pays for three bets on every bidder", () => {
  const even = (bids) =>
    countsOf([
      [0, 0],
      [2 * bids, bids],
    ]);
  const bids = range(5000).find((count) => boundsOf(even(count), 0, 3).bounds);
  const [{ fall }] = boundsOf(even(bids), 0, 3).bounds;

  const wealth = ((1 - fall / 2) ** 2 / (1 - fall)) ** bids;
  expect(wealth).toBeGreaterThanOrEqual((Math.exp(3) * 3.75 * 16 ** 1.5) / 0.01);
});

test("where the data chose which auctions count, links and clearings pay for every such choice", () => {
  const { probe, bids } = marketBids(120_000, { share: 0.5, largestRing: 2 });
  const log = new BidLog(new Probe({ ...probe.secretOptions(), share: 1 }));
  for (const { floor: _, ...bid } of bids) log.add(bid);
  const part = probedPart(log.probe, log.bids, log.floors);
  const resultWith = (surcharge) =>
    analyse(log.bids, { ...part, surcharge }, { warnings: [], files: [], passedFiles: [], samples: new Map() }).result;

  // One stretch, at any of 49 shares, with half of the hundredth of the risk that such choices get.
  expect(Math.exp(part.surcharge) * FAIR).toBeGreaterThanOrEqual(49 * 2 * 100);
  expect(resultWith(part.surcharge).coalitions).toEqual([["1", "6"]]);
  expect(resultWith(part.surcharge).quiet.bounds.length).toBeGreaterThan(0);
  expect(resultWith(1e6)).toMatchObject({ coalitions: [], quiet: { bounds: [] } });
});

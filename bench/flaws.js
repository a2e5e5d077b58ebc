// Whether a flawed platform makes the probe name strangers.
import { BidLog, InputError, Probe } from "../dist/index.js";
import { NATIVE } from "../dist/probe/coins/native-primitives.js";
import { FLAWS, flawedMarket, QUIET_FLAWS } from "../simulators/flawed-markets.js";
import { seedsUpTo, table, target } from "./support.js";

const RUNS = Number(process.env.CAHOOTS_BENCH_RUNS ?? 42);
const SIZES = [4, 6, 12];
const LAST_LOOK = 128_000;

/** The own floors of the placements, in every other market. Its bids and floors grow with them. */
const OWN_FLOORS = [0.05, 0.1, 0.3, 1, 5];

/** Whether any look names anybody, and whether the last one warned or refused. */
function watch(flaw, bidders, seed) {
  const { probe, play } = flawedMarket(flaw, bidders, seed);
  const isRelative = seed % 2 === 0;
  const { key, low, high } = probe.secretOptions();
  const log = new BidLog(isRelative ? new Probe({ times: high / low, key }, NATIVE) : probe);
  const add = ({ auction, bidder, bid }) => {
    const own = OWN_FLOORS[auction % OWN_FLOORS.length];
    if (isRelative) log.addClean(auction, bidder, (bid * own) / low, own);
    else log.addClean(auction, bidder, bid);
  };
  let [isNamed, isTold] = [false, false];
  for (let look = 250, played = 0; look <= LAST_LOOK; look *= 2) {
    for (; played < look; played++) for (const row of play()) add(row);
    try {
      const { coalitions, warnings } = log.result();
      isNamed ||= coalitions.length > 0;
      isTold = warnings.length > 0;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      isTold = true;
    }
  }
  return { isNamed, isTold };
}

function measured(flaws, firstSeed) {
  const count = (markets, what) => markets.filter((market) => market[what]).length;
  const rows = Object.entries(flaws).map(([name, flaw], rank) => ({
    name,
    bySize: SIZES.map((size) =>
      seedsUpTo(RUNS).map((seed) => watch(flaw, size, firstSeed + 1000 * rank + 50 * size + seed)),
    ),
  }));
  table(
    ["flaw", ...SIZES.map((size) => `named, of ${RUNS} markets of ${size}`), `warned or refused, of ${3 * RUNS}`],
    rows.map(({ name, bySize }) => [
      name,
      ...bySize.map((some) => count(some, "isNamed")),
      count(bySize.flat(), "isTold"),
    ]),
  );
  const all = rows.flatMap(({ bySize }) => bySize.flat());
  return count(all, "isNamed") / all.length;
}

export default function flaws() {
  target("share of the flawed markets with a stranger named", measured(FLAWS, 10_000), 0.01);
  for (const [rank, flaw] of Object.entries(QUIET_FLAWS).entries())
    target(`the same share for "${flaw[0]}"`, measured(Object.fromEntries([flaw]), 20_000 + 1000 * rank), 0.01);
}

// What a publisher's page does: set the probe's floors, run its auctions, and collect the bids.
import pbjs from "prebid.js";
import "prebid.js/modules/priceFloors";
import { collectBids, Probe, prebidFloors } from "cahoots/prebid";
import { BUYERS, registerBuyers } from "./buyers.js";

globalThis.runAuctions = async (probeFile, auctions) => {
  pbjs.processQueue();
  await new Promise((resolve) => pbjs.que.push(resolve));
  registerBuyers(pbjs);
  pbjs.setConfig({ floors: prebidFloors(new Probe(probeFile)), userSync: { syncEnabled: false }, eventHistoryTTL: 1 });
  const collector = collectBids(pbjs);

  const bids = BUYERS.flat().map((bidder) => ({ bidder }));
  for (let auction = 0; auction < auctions; auction++) {
    const adUnits = [{ code: "slot", mediaTypes: { banner: { sizes: [[300, 250]] } }, bids }];
    const { timedOut } = await pbjs.requestBids({ adUnits, timeout: 30_000 });
    if (timedOut) throw new Error(`Auction ${auction + 1} timed out.`);
    pbjs.clearAllAuctions();
  }
  return collector.take();
};

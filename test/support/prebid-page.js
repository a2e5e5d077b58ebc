// A publisher's page for the tests: real Prebid.js, with bidders that note the floor that they are sent.
import pbjs from "prebid.js";
import "prebid.js/modules/currency";
import "prebid.js/modules/prebidServerBidAdapter";
import "prebid.js/modules/priceFloors";
import { collectBids, Probe, prebidFloors } from "cahoots/prebid";

const sent = [];
const notes = [];

function adapter(price, currency) {
  return {
    callBids({ auctionId, bids }, addBidResponse, done) {
      for (const request of bids) {
        const { adUnitCode, adUnitId, bidId: requestId, bidder } = request;
        sent.push({
          auction: auctionId,
          bidder,
          unit: adUnitCode,
          floor: request.getFloor?.({ currency: "USD", mediaType: "*", size: "*" }).floor,
        });
        const creative = { width: 300, height: 250, mediaType: "banner", ad: "ad", creativeId: "1", ttl: 60 };
        const names = {
          bidder,
          bidderCode: bidder,
          adapterCode: bidder,
          adId: requestId,
          auctionId,
          requestId,
          adUnitId,
        };
        addBidResponse(adUnitCode, {
          ...creative,
          ...names,
          cpm: price,
          currency,
          netRevenue: true,
          getSize: () => "300x250",
        });
      }
      done();
    },
  };
}

/** `probes` are set up in turn, after `config`, and each gets its auctions. */
globalThis.publish = async ({ probes, config = {}, later, factor = 1, units, price = 1, currency = "USD" }) => {
  pbjs.processQueue();
  await new Promise((resolve) => pbjs.que.push(resolve));
  for (const bidder of ["amber", "basil", "coral"]) pbjs.registerBidAdapter(() => adapter(price, currency), bidder);
  pbjs.bidderSettings = factor === 1 ? {} : { standard: { bidCpmAdjustment: (cpm) => factor * cpm } };
  pbjs.setConfig({ userSync: { syncEnabled: false }, ...config });
  const collector = collectBids(pbjs);
  for (const [rank, options] of probes.entries()) {
    const floors = prebidFloors(new Probe(options), { onNote: (note) => notes.push(note) });
    pbjs.setConfig({ floors: { ...floors, ...later } });
    for (let auction = 0; auction < 24; auction++) {
      const adUnits = structuredClone(units).map((unit) => ({
        mediaTypes: { banner: { sizes: [[300, 250]] } },
        ...unit,
      }));
      await pbjs.requestBids({ adUnits, auctionId: `p${rank}-${auction}`, timeout: 20_000 });
    }
  }
  return {
    sent,
    notes,
    rows: collector
      .take()
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line)),
  };
};

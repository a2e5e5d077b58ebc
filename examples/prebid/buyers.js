// Test bidders for Prebid.js. Each buyer reads the floors of its own seats, and sends in its first seat with the lowest.

/** Three of the seats are one buyer. Nothing that is logged says so. */
export const BUYERS = [["amber", "dune", "theAdx"], ["basil"], ["coral"], ["elm"], ["flint"], ["theadx"]];

function decide(requests) {
  const floorOf = ({ request }) => request.getFloor({ currency: "USD", mediaType: "banner", size: "*" }).floor ?? 0;
  const rankOf = ({ request }) => BUYERS.flat().indexOf(request.bidder);
  const [chosen] = requests.toSorted((a, b) => floorOf(a) - floorOf(b) || rankOf(a) - rankOf(b));
  const cpm = Math.round(30 + 150 * Math.random()) / 100;
  if (Math.random() < 0.7 && cpm >= floorOf(chosen)) chosen.bid(cpm);
  for (const { done } of requests) done();
}

export function registerBuyers(pbjs) {
  for (const seats of BUYERS) {
    const waiting = new Map();
    const adapter = {
      callBids({ auctionId, bids: [request] }, addBidResponse, done) {
        const { adUnitCode, bidId: requestId, bidder } = request;
        const creative = { width: 300, height: 250, mediaType: "banner", ad: "<p>An ad</p>", creativeId: "1", ttl: 60 };
        const terms = { currency: "USD", netRevenue: true, auctionId, requestId, adUnitId: request.adUnitId };
        const names = { bidder, bidderCode: bidder, adapterCode: bidder, adId: requestId };
        const bid = (cpm) =>
          addBidResponse(adUnitCode, { ...creative, ...terms, ...names, cpm, getSize: () => "300x250" });
        waiting.set(auctionId, [...(waiting.get(auctionId) ?? []), { request, bid, done }]);
        if (waiting.get(auctionId).length < seats.length) return;
        decide(waiting.get(auctionId));
        waiting.delete(auctionId);
      },
    };
    for (const seat of seats) pbjs.registerBidAdapter(() => adapter, seat);
  }
}

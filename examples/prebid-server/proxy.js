// A proxy in front of Prebid Server: it gives each bidder its floor, holds the bids to it, and logs them.
// node proxy.js PROBE_FILE SERVER_URL LOG_FILE [PORT]
import { createWriteStream, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { enforceFloors, Probe, setFloors } from "cahoots/openrtb";

const [probeFile, server, logFile, port = 8080] = process.argv.slice(2);
const probe = new Probe(JSON.parse(readFileSync(probeFile, "utf8")));
const log = createWriteStream(logFile, { flags: "a" });

async function auction(given, cookie = "") {
  const request = setFloors(probe, given);
  const sent = { method: "POST", headers: { cookie }, body: JSON.stringify(request) };
  const reply = await fetch(new URL("/openrtb2/auction", server), sent);
  if (reply.status !== 200) return [reply.status, await reply.text()];
  const { response, bids } = enforceFloors(probe, request, await reply.json());
  await new Promise((done) => log.write(bids.map((bid) => `${JSON.stringify(bid)}\n`).join(""), done));
  return [200, JSON.stringify(response)];
}

// With endpointCompression, Prebid.js packs the body, and no header says so.
const unpacked = (body) => (body[0] === 0x1f ? gunzipSync(body, { maxOutputLength: 10_000_000 }) : body);

const proxy = createServer(async (incoming, outgoing) => {
  const [status, body] = await buffer(incoming)
    .then((body) => auction(JSON.parse(unpacked(body)), incoming.headers.cookie))
    .catch((error) => [error instanceof SyntaxError || error.code?.startsWith("Z_") ? 400 : 502, error.message]);
  outgoing.writeHead(status, { "content-type": status === 200 ? "application/json" : "text/plain" }).end(body);
});
proxy.listen(port, "127.0.0.1", () => console.log(`Listening on http://127.0.0.1:${proxy.address().port}`));

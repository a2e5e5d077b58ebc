// A real Prebid Server on loopback.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { dirname } from "node:path";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";

/** The banner that a mock bidder offers with each bid. */
export const CREATIVE = { adm: "ad", crid: "1", w: 300, h: 250, mtype: 1 };

export async function listening(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}

/** What the server would load from the internet as it starts goes to the mock, which has none of it. */
export async function startServer(binary, mock, log, bidders, more = {}) {
  const free = createServer();
  const port = await listening(free);
  free.close();
  const env = {
    HTTP_PROXY: mock,
    HTTPS_PROXY: mock,
    PBS_HOST: "127.0.0.1",
    PBS_PORT: port,
    PBS_ADMIN_ENABLED: false,
    PBS_GDPR_DEFAULT_VALUE: 0,
    PBS_CURRENCY_CONVERTER_FETCH_URL: `${mock}/rates`,
    PBS_ADAPTERS_M152_DISABLED: true,
    PBS_ANALYTICS_FILE_FILENAME: log,
    PBS_PRICE_FLOORS_ENABLED: true,
    PBS_ACCOUNT_DEFAULTS_PRICE_FLOORS_ENABLED: true,
    ...more,
    ...Object.fromEntries(bidders.map((name) => [`PBS_ADAPTERS_${name.toUpperCase()}_ENDPOINT`, `${mock}/${name}`])),
  };
  const child = spawn(binary, { cwd: dirname(binary), env, stdio: "ignore" });
  const url = `http://127.0.0.1:${port}`;
  while (!(await fetch(`${url}/status`).catch(() => false))) {
    if (child.exitCode !== null) throw new Error(`${binary} did not start. It needs its folder "static" beside it.`);
    await sleep(200);
  }
  return { child, url };
}

/** The request that an adapter sent to its bidder. */
export async function requestIn(incoming) {
  const body = await buffer(incoming);
  return JSON.parse(body[0] === 0x1f ? gunzipSync(body) : body);
}

// Runs real Prebid.js auctions in Chromium under a probe, and tests their log. It fails unless exactly the planted
// buyer is named. It leaves the probe, the log and the report in out/.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { BUYERS } from "./buyers.js";

const AUCTIONS = 2000;
const PAGE = "http://127.0.0.1/publisher";
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const cahoots = (...words) =>
  execFileSync(process.execPath, [here("../../bin/cahoots.js"), "probe", ...words], {
    cwd: here("out"),
    encoding: "utf8",
    stdio: "pipe",
  });

const executablePath =
  process.env.CAHOOTS_CHROMIUM ??
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
if (!executablePath) throw new Error("This example needs Chromium. Put it on PATH, or name it in CAHOOTS_CHROMIUM.");

rmSync(here("out"), { recursive: true, force: true });
mkdirSync(here("out"));
cahoots("init", "probe.json", "--low", "0.10", "--high", "1.50", "--largest-ring", "4", "--confidence", "0.9999");
const alias = { "cahoots/prebid": here("../../dist/prebid.js") };
const { outputFiles } = await build({
  entryPoints: [here("page.js")],
  bundle: true,
  write: false,
  alias,
  logLevel: "error",
});

console.log(`Running ${AUCTIONS} Prebid.js auctions in Chromium...\n`);
const requests = [];
const args = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"];
const browser = await chromium.launch({ executablePath, chromiumSandbox: false, args });
try {
  const page = await browser.newPage();
  // Every request is answered here, so none leaves the browser.
  await page.route("**", (route) => {
    if (route.request().url() !== PAGE) requests.push(route.request().url());
    return route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,"><div id="slot"></div>' });
  });
  await page.goto(PAGE);
  await page.addScriptTag({ content: outputFiles[0].text });
  const probe = JSON.parse(readFileSync(here("out/probe.json"), "utf8"));
  writeFileSync(
    here("out/bids.jsonl"),
    await page.evaluate((given) => globalThis.runAuctions(...given), [probe, AUCTIONS]),
  );
} finally {
  await browser.close();
}
if (requests.length > 0) throw new Error(`The page asked for ${requests[0]}.`);

console.log(cahoots("result", "probe.json", "bids.jsonl", "--report", "report.html"));
const { coalitions } = JSON.parse(cahoots("result", "probe.json", "bids.jsonl", "--json"));
if (JSON.stringify(coalitions) !== JSON.stringify([BUYERS[0]])) throw new Error(`The planted buyer is ${BUYERS[0]}.`);
console.log(`That is the planted buyer, and nobody else. The report is ${here("out/report.html")}.`);

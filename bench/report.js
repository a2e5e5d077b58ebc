// How long a large report takes to open and to search, in Chromium.
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { BIN, seedsUpTo, table, target, timeNode } from "./support.js";

async function timed(browser, cwd, agents) {
  const rows = seedsUpTo(agents).map(
    (agent) => `José Trading ${agent},${agent % 10 < 4 ? Math.floor(agent / 10) : ""}\n`,
  );
  writeFileSync(join(cwd, "truth.csv"), `agent,group\n${rows.join("")}`);
  timeNode([BIN, "simulate", "--truth", "truth.csv", "--confirm", "--study", String(agents)], { cwd });
  timeNode([BIN, "report", String(agents), "--out", `${agents}.html`], { cwd });
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(cwd, `${agents}.html`)).href);
  await page.waitForSelector("body[data-ready]");
  const times = await page.evaluate(() => {
    const opened = performance.now();
    const input = document.getElementById("search");
    const keys = Array.from("jose trading 12", (_, length, query = "jose trading 12") => {
      const start = performance.now();
      input.value = query.slice(0, length + 1);
      input.dispatchEvent(new Event("input"));
      document.body.getBoundingClientRect();
      return performance.now() - start;
    });
    return { opened, key: Math.max(...keys) };
  });
  return { agents, megabytes: statSync(join(cwd, `${agents}.html`)).size / 1e6, ...times };
}

export default async function report(executablePath = process.env.CAHOOTS_CHROMIUM) {
  if (!executablePath) return console.log("Left out: name Chromium in CAHOOTS_CHROMIUM.");
  const cwd = mkdtempSync(join(tmpdir(), "cahoots-bench-"));
  const browser = await chromium.launch({
    executablePath,
    chromiumSandbox: false,
    args: ["--disable-background-networking"],
  });
  try {
    const [small, large] = [await timed(browser, cwd, 1000), await timed(browser, cwd, 10_000)];
    table(
      ["agents", "MB", "ms to open", "ms for the slowest key"],
      [small, large].map(({ agents, megabytes, opened, key }) => [
        agents,
        megabytes.toFixed(1),
        Math.round(opened),
        Math.round(key),
      ]),
    );
    target("ten times the agents: times as long to open", large.opened / small.opened, 10);
  } finally {
    await browser.close();
    rmSync(cwd, { recursive: true, force: true });
  }
}

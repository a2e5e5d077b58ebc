import { stringify } from "csv-stringify/sync";
import { afterAll, beforeAll, expect, test } from "vitest";
import { expectAccessible, launchChromium, PHONE, printed, visit } from "../support/browser.js";
import { workspace } from "../support/command.js";
import { KEY } from "../support/markets.js";
import { HOSTILE_NAMES } from "../support/sheets.js";

let browser = null;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

async function report(market, truth = "") {
  const { ok, write, path } = workspace();
  write("truth.csv", truth);
  await ok(`probe init p.json --low 0.1 --high 1.5 --key ${KEY}`);
  await ok("probe simulate --probe p.json --log log.csv", market);
  const result = JSON.parse(await ok("probe result p.json log.csv --json --report report.html"));
  return { result, page: await visit(browser, path("report.html"), PHONE) };
}

test("a coalition of 8 is first on a phone and on paper, and every link is printed", async () => {
  const { result, page } = await report("--agents 20 --rings 1x8 --auctions 150000");
  expect(result.links).toHaveLength(56);
  expect((await page.locator("#coalitions .name").first().boundingBox()).y).toBeLessThan(600);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  const sheets = await printed(page);
  expect(sheets[0]).toMatch(/99% confidence no strangers are linked.*Coalition 1.*less often than chance/);
  for (const { sentence } of result.links) expect(sheets.join(" ")).toContain(sentence);
  expect(sheets.join(" ")).toMatch(/one with no bid may, is not counted/);
  expect(sheets.join(" ")).not.toContain("live");
  await expectAccessible(page);
});

test("a dot or a name leads to that bidder, and names are text", async () => {
  const names = HOSTILE_NAMES.slice(7, 15);
  const truth = stringify([
    ["agent", "group"],
    ...names.map((name, agent) => [name, agent === 4 || agent === 5 ? "x" : ""]),
  ]);
  const { result, page } = await report("--truth truth.csv --auctions 8000", truth);
  expect(await page.innerText("main")).toContain(result.links[0].sentence);
  expect(await page.locator("img, script").count()).toBe(0);
  for (const dot of await page.locator(".picture a").all()) {
    await dot.click();
    expect(await page.textContent(":target > h4, span:target")).toBe(await dot.getAttribute("aria-label"));
  }
  await page.press("#coalitions a.name", "Enter");
  expect(await page.textContent(":target > h4")).toBe(result.coalitions[0][0]);
});

test("a plan fits a phone, and has its cost and time on the first sheet", async () => {
  const { ok, path } = workspace();
  await ok("probe simulate --agents 8 --rings 1x2 --auctions 9000 --log log.csv");
  await ok("probe plan log.csv --largest-ring 2 --per-day 900 --report plan.html");
  const page = await visit(browser, path("plan.html"), PHONE);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  expect((await printed(page))[0]).toMatch(/loses [\d.]+% of its revenue.*days/);
  await expectAccessible(page);
});

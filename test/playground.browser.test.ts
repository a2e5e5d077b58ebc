// The playground, opened from disk in Chromium.
import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "./support/browser.js";
import { ROOT } from "./support/command.js";

const FILE = join(ROOT, "playground/dist/index.html");
const ADDRESS = pathToFileURL(FILE).href;
const SETUPS = [
  { viewport: { width: 1100, height: 800 } },
  { viewport: { width: 360, height: 700 }, colorScheme: "dark", reducedMotion: "reduce" },
];

let browser = null;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

async function open(hash, setup = SETUPS[1]) {
  const page = await browser.newPage(setup);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(ADDRESS) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(`${ADDRESS}#${hash}`);
  return {
    page,
    press: (name) => page.getByRole("button", { name }).click(),
    choose: (name) => page.getByLabel(name, { exact: true }).check(),
    toEnd: () => page.getByRole("slider").press("End"),
    async shows(words) {
      await page.getByText(words).first().waitFor();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(setup.viewport.width);
    },
  };
}

test.each(SETUPS)("it plays from its first screen to its last, $viewport.width wide", async (setup) => {
  expect(statSync(FILE).size).toBeLessThan(500_000);
  const { page, press, choose, toEnd, shows } = await open("", setup);
  const onward = () => page.getByRole("link", { name: /^Next/ }).click();
  for (const sum of ["−1", "+1"]) {
    await press("Take it");
    await shows(`You and oak together: ${sum}`);
    await press("The next deal");
  }
  await press("Leave it");
  await shows("You kept your secret");

  await onward();
  await shows("pairs still open");
  for (let round = 1; !(await page.getByText("Solved in").count()); round++) {
    await press("Half of its suspects");
    await press(/Play the round \(/);
    await shows(new RegExp(`(In round|Solved in) ${round}\\b`));
  }
  expect(await page.locator(".coalitions li").count()).toBe(3);

  await onward();
  await shows("The paper's search");
  await toEnd();
  await shows(/done in/);
  expect(await page.locator(".grid .open").count()).toBe(0);
  await choose("1 in 20 is wrong");
  await shows("The search, misled");
  await toEnd();
  for (const words of ["✓ confirmed", "✗ failed", "The false lead is dropped"]) await shows(words);

  await onward();
  await shows("An ad exchange");
  await toEnd();
  await shows("Named: elm and oak.");
  for (const [flaw, words] of [
    ["sends cedar's floor to everyone", "moves everybody"],
    ["logs only the winning bids", "will not test such a log"],
  ]) {
    await choose(flaw);
    await shows(words);
  }

  await onward();
  await choose("C");
  await press("cedar, alone");
  for (const game of ["Gifts", "Roads", "Few neighbours", "Auction", "Floors only", "Line-up"]) {
    await choose(game);
    await press("Step");
    await shows("Round 1 of");
    await shows("★ cedar, elm and oak");
  }
});

test("the keyboard makes an offer, and the address brings it back", async () => {
  const { page, shows } = await open("screen=2");
  await page.locator('.grid [tabindex="0"]').focus();
  for (const key of ["ArrowRight", "Space", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await shows("2 offers");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await shows("In round 1,");
  const again = await open(new URL(page.url()).hash.slice(1));
  expect(await again.page.locator("main").innerText()).toBe(await page.locator("main").innerText());
});

test("auctions stream in by themselves, but not with reduced motion", async () => {
  const [moving, still] = [await open("screen=4", SETUPS[0]), await open("screen=4")];
  await moving.page.waitForURL(/look=/);
  await still.shows("Play");
  expect(still.page.url()).not.toContain("look=");
});

test.each([
  ["screen=99&teams=%3Cb%3E&game=-1&at=1e9&seed=x", "Found exactly"],
  ["screen=5&teams=AAAAAAAAAAAA&game=3&errors=1", "round"],
  ["screen=5&teams=------------&game=5", "Nobody is named"],
  ["screen=2&rounds=zzz.fff&offers=%00", "In round 1,"],
])("the address %s gives a working screen", async (hash, words) => {
  await (await open(hash)).shows(words);
});

// The playground, opened from disk in Chromium.
import { statSync } from "node:fs";
import { join } from "node:path";

import { afterAll, beforeAll, expect, test } from "vitest";
import { expectAccessible, launchChromium, visit } from "./support/browser.js";
import { ROOT } from "./support/command.js";

const FILE = join(ROOT, "playground/dist/index.html");

const SETUPS = [
  { viewport: { width: 1100, height: 800 } },
  { viewport: { width: 320, height: 700 }, colorScheme: "dark", reducedMotion: "reduce" },
];

let browser = null;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

async function open(hash, setup = SETUPS[1]) {
  const page = await visit(browser, FILE, setup, `#${hash}`);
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
  expect(await page.getByText("Play the round").count()).toBe(0);

  await onward();
  await shows("The paper's search");
  await toEnd();
  await shows(/done in/);
  expect(await page.locator(".grid .open").count()).toBe(0);
  await choose("1 in 20 is wrong");
  await shows("From leads to names");
  await toEnd();
  await shows("these have passed");
  expect(await page.locator(".coalitions li").count()).toBe(3);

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
  await shows("has only worked with");
  await toEnd();
  for (const words of ["Planted:", "★ Named. It paid oak", "Not accused. It dropped larch"]) await shows(words);

  await onward();
  await shows("The directed prisoner's dilemma");
  await onward();
  await choose("C");
  await press("cedar, alone");
  for (const game of ["Gifts", "Roads", "Few neighbours", "Auction", "Floors only", "Line-up"]) {
    await choose(game);
    await press("Step");
    await shows("Round 1 of");
    await toEnd();
    await shows("★ cedar, elm and oak");
  }
});

test("the keyboard makes an offer, and the address brings it back", async () => {
  const { page, shows } = await open("screen=2", SETUPS[0]);
  await page.locator('.grid [tabindex="0"]').focus();
  for (const key of ["ArrowRight", "Space", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await shows("2 offers");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await shows("In round 1,");
  const again = await open(new URL(page.url()).hash.slice(1), SETUPS[0]);
  expect(await again.page.locator("main").innerText()).toBe(await page.locator("main").innerText());
});

test("auctions stream in by themselves, but not with reduced motion", async () => {
  const [moving, still] = [await open("screen=4", { viewport: { width: 360, height: 600 } }), await open("screen=4")];
  await moving.page.waitForTimeout(600);
  expect(moving.page.url()).not.toContain("look=");
  await moving.page.locator(".chart").scrollIntoViewIfNeeded();
  await moving.page.waitForURL(/look=/);
  await still.shows("Play");
  expect(still.page.url()).not.toContain("look=");
});

test.each([
  ["screen=99&teams=%3Cb%3E&game=-1&at=1e9&seed=x", "Skip to the result"],
  ["screen=5&teams=AAAAAAAAAAAA&game=3&errors=1&at=9999", "round"],
  ["screen=5&teams=------------&game=5&at=99", "Nobody is named"],
  ["screen=2&rounds=zzz.fff&offers=%00", "In round 1,"],
])("the address %s gives a working screen", async (hash, words) => {
  await (await open(hash)).shows(words);
});

test.each([
  1,
  2,
  3,
  "3&wrong=1&round=30",
  "4&look=40&flaw=2",
  "6&call=2",
  "5&game=3&at=1",
  "7&figure=3",
  "7&figure=4",
  "7&figure=5",
])("screen %s is accessible", async (screen) => {
  for (const setup of SETUPS) {
    const { page } = await open(`screen=${screen}`, { ...setup, reducedMotion: "reduce" });
    await page.waitForSelector(".card");
    await expectAccessible(page);
  }
});

async function afterTwoRounds() {
  const opened = await open("");
  await opened.page.getByRole("link", { name: /^Next/ }).click();
  for (const _ of [1, 2])
    for (const button of ["Half of its suspects", /Play the round \(/]) await opened.press(button);
  await opened.shows("In round 2,");
  return opened;
}

test.each(["", ", after a reload"])("Back loses no round%s", async (reloads) => {
  const { page, shows } = await afterTwoRounds();
  if (reloads) await page.reload();
  for (const onward of [() => page.goForward(), () => page.getByRole("link", { name: /^Next/ }).click()]) {
    await page.goBack();
    await shows("You have a secret partner");
    await onward();
    await shows("In round 2,");
  }
});

test("a drawing outlives a reload, Back and Forward", async () => {
  const { page, press, shows } = await open("screen=7");
  await page.getByRole("link", { name: /^Next/ }).click();
  await press("cedar, alone");
  await page.reload();
  await page.goBack();
  await shows("The paper's figures");
  await page.goForward();
  await page.getByRole("button", { name: "cedar, in coalition A" }).waitFor();
});

test("a copied address opens its own study in the same tab, and Back leads to the one before", async () => {
  const { page, press, shows } = await afterTwoRounds();
  const copy = page.url();
  await press("Other coalitions");
  for (const button of ["Half of its suspects", /Play the round \(/]) await press(button);
  await shows("In round 1,");
  await page.goto(copy);
  await shows("In round 2,");
  await page.goBack();
  await shows("In round 1,");
});

const isInView = (locator) =>
  locator.evaluate(
    (part) => part.getBoundingClientRect().top >= 0 && part.getBoundingClientRect().bottom <= innerHeight + 1,
  );

test("on a phone, the search's last round brings its result into view", async () => {
  const { page, toEnd, shows } = await open("screen=3&wrong=1");
  await toEnd();
  await shows("these have passed");
  await expect.poll(() => isInView(page.locator(".outcome .moral"))).toBe(true);
});

test("on a phone, the chooser stays where it is when a game is chosen", async () => {
  const { page, choose } = await open("screen=5");
  const chooser = page.getByLabel("Auction", { exact: true });
  await chooser.evaluate((part) => part.scrollIntoView({ block: "center" }));
  const { y } = await chooser.boundingBox();
  await page.addStyleTag({ content: "* { overflow-anchor: none; }" });
  await choose("Auction");
  await page.getByText("Floor").first().waitFor();
  await expect.poll(async () => Math.abs((await chooser.boundingBox()).y - y)).toBeLessThan(2);
});

test("Figure 3 says which digit a round asks", async () => {
  const { page, press } = await open("screen=7&figure=3");
  const digits = new Set();
  for (let step = 0; step < 5; step++) {
    await press("Step");
    digits.add(/digit for (\d)/.exec(await page.locator(".outcome").innerText())?.[1]);
  }
  expect([...digits]).toEqual(["1", "2", "4"]);
});

test("on a phone, skipping to an auction's result shows it, and gives it the focus", async () => {
  const { page, shows } = await open("screen=5&game=3");
  await page.getByRole("button", { name: "Skip to the result" }).press("Enter");
  await shows("Found exactly");
  await expect.poll(() => isInView(page.locator(".outcome"))).toBe(true);
  expect(await page.evaluate(() => document.activeElement.textContent)).toContain("Found exactly");
});

test("the deal has a loner, and a way back to its start", async () => {
  const { press, shows } = await open("deal=1&you=take");
  await shows(/cedar has no partner.* leaves it/);
  await press("Start again");
  await shows("Deal 1 of 3");
});

test.each([
  [1, ["2"], ["1 and 2"]],
  ["1&strangers=1", ["nobody"], []],
  [2, ["3 and 4", "4"], ["1 and 4", "2 and 3"]],
  [3, ["1, 3 and 5", "2, 4 and 6", "nobody", "2", "nobody", "6", "nobody"], ["1 and 4", "2 and 3", "5 and 6"]],
  [4, ["2"], ["1 and 2"]],
  [5, ["6", "3 and 4", "nobody", "3"], ["1 and 4", "2 and 3", "5 and 6"]],
])("Figure %s is replayed by keyboard to the paper's end", async (figure, deviators, coalitions) => {
  const { page, shows } = await open(`screen=7&figure=${figure}`);
  for (const [round, names] of deviators.entries()) {
    if (round > 0) await page.getByRole("slider").press("ArrowRight");
    await shows(new RegExp(`Round ${round + 1}\\..* Deviated: ${names.replace(/\d/g, "agent $&")}\\.`));
  }
  await shows("Found in");
  expect(await page.locator(".coalitions li").allInnerTexts()).toEqual(coalitions.map((names) => `★ ${names}`));
});

test("on a phone an offer is made with large buttons, and stays in view with its answer", async () => {
  const { page, press, shows } = await open("screen=2");
  await page.getByLabel("Make an offer to").selectOption("elm");
  for (const button of await page.locator("main button").all())
    expect((await button.boundingBox()).height).toBeGreaterThanOrEqual(44);
  for (const button of ["oak ?", "fir ?", /Play the round \(/]) await press(button);
  await shows("In round 1,");
  await press(/^pine/);
  const row = page.locator(".grid tbody tr").nth(3);
  expect([await row.locator(".asked").count(), await row.locator(".offered").count()]).toEqual([2, 1]);
  expect(await row.locator(".said").innerText()).toMatch(/took|left/);
});

test.each([
  [3, ".grid"],
  [4, ".chart"],
  [6, ".talk .sum"],
])("on a phone, screen %i has its control and its effect in view together", async (screen, effect) => {
  const { page, press } = await open(`screen=${screen}`);
  await press("Step");
  for (const part of [".player", effect]) {
    const { y, height } = await page.locator(part).first().boundingBox();
    expect([y >= -1, y + height <= 700]).toEqual([true, true]);
  }
});

test("a wrong answer is marked, and only true partners end with a star", async () => {
  const { page, press, toEnd, shows } = await open("screen=3&wrong=1");
  while (!(await page.getByText("Wrong in this round:").count())) await press("Step");
  expect(await page.locator(".grid .wrong").count()).toBeGreaterThan(0);
  await toEnd();
  await shows("these have passed");
  const last = await page.getByRole("slider").inputValue();
  await shows(`After ${last} rounds`);
  const sizes = (await page.locator(".coalitions li").allInnerTexts()).map((names) => names.split(/,| and /).length);
  expect(await page.locator(".grid .partners").count()).toBe(
    sizes.reduce((pairs, size) => pairs + size * (size - 1), 0),
  );
  expect(sizes.sort()).toEqual([2, 3, 4]);
});

test("a log of winners shows which bid it kept", async () => {
  const { page, shows } = await open("screen=4&flaw=2&look=1");
  while (!(await page.getByText("not logged").count())) await page.getByRole("slider").press("ArrowRight");
  await shows(/\d, logged/);
});

test("the sandbox keeps its result until the end, shows an auction's terms, and offers only coins that matter", async () => {
  const { page, press, choose, shows } = await open("screen=5&teams=AAAAAAA-----&game=5");
  await shows("Round 0 of");
  expect(await page.locator(".coalitions li").count()).toBe(0);
  await press("Skip to the result");
  await shows("★ alder, birch, cedar, elm, fir, hazel and larch");
  await choose("Auction");
  await press("Step");
  await shows("Told to bid");
  await choose("Gifts");
  await shows("Round 0 of");
  expect(await page.getByText("Toss the coins again").count()).toBe(0);
});

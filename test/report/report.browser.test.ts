import { statSync } from "node:fs";

import { stringify } from "csv-stringify/sync";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Partition, SimulatedAgents } from "../../dist/index.js";
import { StoredStudy } from "../../dist/node.js";
import { briefsOf } from "../../dist/study/briefs.js";
import { serveStandIn } from "../../examples/chat/stand-in.js";
import { expectAccessible, launchChromium, PHONE, printed, visit } from "../support/browser.js";
import { workspace } from "../support/command.js";
import { HOSTILE_NAMES } from "../support/sheets.js";

const shared = {};
beforeAll(async () => {
  shared.browser = await launchChromium();
});
afterAll(() => shared.browser.close());

/** Opens the report of the study that `prepare` leaves in `s`.  */
async function open(prepare, options = {}) {
  const space = workspace();
  if (typeof prepare === "string") await space.cahoots(`simulate --study s${prepare}`);
  else await prepare(space);
  await space.ok("report s --out report.html");
  const page = await visit(shared.browser, space.path("report.html"), options);
  await page.waitForSelector("body[data-ready]");
  const search = async (query) => {
    await page.fill("#search", query);
    return page.innerText("#agent");
  };
  return { page, search, space };
}

test("the top says what was found, on what assumptions, and what it does not prove", async () => {
  const { page } = await open("");
  const top = await page.innerText("header");
  for (const words of [
    "Found 3 coalitions among 12 agents",
    "rounds played",
    "Every answer is taken as right",
    "not proof of wrongdoing",
    "This is a simulation",
  ]) {
    expect(top).toContain(words);
  }
  expect(await page.locator(".picture .halo").count()).toBe(3);
  expect(await page.locator(".picture circle:not(.halo)").count()).toBe(12);
  expect(await page.innerText("#progress figcaption")).toMatch(/From 29 to 0 in 3 rounds/);
});

test.each(["normal-form", "congestion", "graphical --degree 4", "auction", "reserves"])(
  "search shows the evidence that explain gives, in %s",
  async (game) => {
    const { page, search, space } = await open(` --game ${game}`);
    expect(await search("OAK")).toMatch(/^oak\s+In coalition 3, with:\s+elm\s/);
    const shown = await page.innerText("#agent table");
    for (const { terms, follows } of (await space.json("explain s oak")).rounds) {
      for (const sentence of [terms, follows]) expect(shown).toContain(sentence.slice(0, 60));
    }
    expect(await search("pine")).toContain("acts alone");
    expect(await search("zzz")).toBe("");
    expect(await page.innerText("#match-count")).toBe("No agent matches.");
  },
);

test("a small study steps round by round, by keyboard alone", async () => {
  const { page, space } = await open("");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.keyboard.type("w");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  expect(await page.innerText("#agent h3")).toBe("rowan");

  const marked = () => page.locator(".node.deviated title").allTextContents();
  const deviators = (round) => JSON.parse(space.read(`s/journal/00000${round}.json`)).deviated.length;
  expect(await page.locator(".offer").count()).toBe(66);
  expect(await marked()).toEqual(
    ["fir", "hazel", "maple", "oak", "rowan", "willow"].map((name) => `${name}: deviated`),
  );
  await page.focus("#next");
  await page.keyboard.press("Enter");
  expect(await page.innerText("#round-title")).toMatch(/^Round 2 of 3/);
  expect(await marked()).toHaveLength(deviators(2));
  for (const _ of [3, 4]) await page.keyboard.press("Space");
  expect(await page.innerText("#round-title")).toMatch(/^Round 3 of 3/);
  await page.click("#previous");
  await page.press("#round", "ArrowLeft");
  expect(await page.innerText("#round-title")).toMatch(/^Round 1 of 3/);
});

test("unresolved agents stand apart, with the reason", async () => {
  const { page, search } = await open(" --error-rate 0.05 --liar silent:fir yes:pine");
  expect(await page.innerText("#unresolved")).toMatch(/absent, and did not come back.*\s+fir/);
  expect(await page.innerText("#coalitions")).not.toMatch(/fir|pine/);
  expect(await search("pine")).toContain("Unresolved. It deviates for anybody");
});

test.each([0, 1])("a study with %i rounds played says that it is not finished", async (rounds) => {
  const { page, search } = await open(async ({ ok, write }) => {
    await ok("init s --agents 8");
    write("one.json", '{"deviated": [1, 5]}');
    if (rounds) await ok("record s --round 1 one.json");
  });
  expect(await page.innerText("h1")).toMatch(/^Not finished/);
  expect(await page.innerText("header")).not.toContain("simulation");
  expect(await search("6")).toContain("still open");
});

test("hostile names are text, and fit on a phone", async () => {
  const names = [...HOSTILE_NAMES, "w".repeat(1000), "<!--<script>"];
  const { page, search } = await open(
    async ({ write, ok }) => {
      write(
        "truth.csv",
        stringify([["agent", "group"], ...names.map((name, agent) => [name, agent % 2])], { quoted: true }),
      );
      await ok("simulate --truth truth.csv --study s");
    },
    { viewport: { width: 320, height: 700 } },
  );
  for (const name of [names[0], ...names.slice(11, 15), ...names.slice(16)]) {
    expect((await search(name)).split("\n")[0]).toBe(name);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  }
  expect(await page.locator("img").count()).toBe(0);
  expect(await page.locator("script").count()).toBe(2);
});

test("dark mode is dark on screen, and print is light and has every coalition", async () => {
  const { page } = await open(" --agents 100 --rings 20x3", { colorScheme: "dark" });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe("rgb(18, 22, 28)");
  await page.emulateMedia({ media: "print" });

  expect(await background()).toBe("rgb(255, 255, 255)");
  expect(await page.isVisible("#search")).toBe(false);
  expect(await page.innerText("#coalitions")).toContain("Coalition 20");
});

test("with 100,000 agents the page stays small and searchable, and says what it leaves out", async () => {
  const { page, search, space } = await open(" --agents 100000 --rings 1000x10 --learner paper");
  expect(statSync(space.path("report.html")).size).toBeLessThan(3e6);
  expect(await page.locator("*").count()).toBeLessThan(15_000);
  expect(await page.innerText("main")).toMatch(/holds the rounds of 83,333 agents/);
  expect(await page.textContent("#coalitions")).toContain("Coalition 1000: ");
  const [member, partner] = (await space.json("result s")).coalitions.at(-1);
  expect(await search(member)).toMatch(new RegExp(`\\b${partner}\\b[\\s\\S]*Round 1`));
  expect(await search("100000")).toContain("leaves out its rounds");
});

test("where every agent has a long list of its own, the page stays small and names the offers that were taken", async () => {
  const flags = " --agents 600 --rings 2x2 --game graphical --degree 16 --error-rate 0.05 --seed 1";
  const { page, search, space } = await open(flags);
  const [member] = (await space.json("result s")).coalitions[0];
  await search(member);
  const rows = await page.locator("#agent tbody tr").allInnerTexts();
  const explained = await space.ok(`explain s ${member}`);
  const taken = [...explained.matchAll(/^Round (\d+).*\n.*agents? (\(\d+(?:, \d+){0,2}).*\n {2}It deviated/gm)];

  expect(statSync(space.path("report.html")).size).toBeLessThan(5e5);
  expect(rows.join()).toContain("a list of agents that this page leaves out");
  expect(taken.length).toBeGreaterThan(5);
  for (const [, round, names] of taken)
    expect(rows.find((row) => parseInt(row.slice(6), 10) === Number(round))).toContain(names);
});

test("it shows the check's evidence and what changed", async () => {
  const { page, search, space } = await open(async ({ write, ok }) => {
    write("prior.csv", "agent,group\nelm,x\noak,x\npine,x\n");
    await ok("simulate --study s --confirm --prior prior.csv");
  });
  const { confirmation, changes } = await space.json("result s");
  expect(await page.innerText("#confirmation")).toBe(confirmation.statement);
  expect((await page.locator("#check li").allInnerTexts()).sort()).toEqual(
    confirmation.claims.map(({ sentence }) => sentence).sort(),
  );
  expect(await page.locator("#check h3").allInnerTexts()).toEqual([
    "How it works",
    "Coalition 1",
    "Coalition 2",
    "Coalition 3",
  ]);
  expect(await page.locator("#changes li").allInnerTexts()).toEqual(changes.sentences);
  expect(await search("elm")).toMatch(/It took the offer in (\d+) of \1 rounds that held oak/);
});

test("an agent's own words stay text", async () => {
  const reply = '</script><img src=x onerror=alert(1)> {set} $& {"pay": []}';
  const { search } = await open(({ path }) => {
    const study = StoredStudy.init(path("s"), { agents: ["a", "b"] });
    const { text: brief } = briefsOf(study.run.plan, 1, study.run.questionOf(1).game)(1);
    study.nextReplies.keep(1, { round: 1, agent: "b", model: "m", system: "", brief, reply });
    study.record(1, { deviated: [] });
  });
  expect(await search("b")).toContain(reply);
});

test("a head's page says all that explain says", async () => {
  const { search, space } = await open(" --game auction --agents 60 --rings 3x4 --error-rate 0.05");
  for (const name of (await space.json("result s")).coalitions[0]) {
    const [shown, { confirmation }] = [await search(name), await space.json(`explain s ${name}`)];
    expect(confirmation.length).toBeGreaterThan(1);
    for (const sentence of confirmation) expect(shown).toContain(sentence);
  }
});

test("a line-up's counts add up, its control is explained, and its picks are not red", async () => {
  const { page, search } = await open(" --game line-up");
  expect(await page.innerText("h1")).toContain("12 agents");
  expect(await page.locator(".figures dd").allInnerTexts()).toEqual(["9", "3", "0", "1"]);
  expect(await page.innerText(".figures")).toMatch(/control, juniper: an outsider/);
  expect(await page.locator(".picture [data-agent]").count()).toBe(12);
  expect(await search("elm")).toContain("picked");
  expect(await page.locator("#agent .deviated").count()).toBe(0);
});

test("a round's drawing agrees with its table", async () => {
  const { page } = await open(" --game auction");
  await page.click("#next");
  const answers = await page.locator("#round-table tbody td:nth-child(3)").allInnerTexts();
  const drawn = await page.locator(".round tbody td:last-child").allInnerTexts();
  expect(answers).toContain("not asked");
  expect(drawn).toEqual(answers);
});

test("a look-up is in the address, so Back and a reload stay in the report", async () => {
  const { page, search } = await open("");
  const shown = () => page.innerText("#agent").then((text) => text.split("\n")[0]);
  for (const typed of ["oak", "elm"]) await search(typed);
  await page.click("#agent .names button");
  expect([await shown(), new URL(page.url()).hash]).toEqual(["oak", "#agent=oak"]);
  await page.goBack();
  await expect.poll(shown).toBe("elm");
  await page.reload();
  await expect.poll(shown).toBe("elm");
  await page.goBack();
  await expect.poll(shown).toBe("");
});

test("on paper, every loner is named, the one round says so, and a look-up stays short", async () => {
  expect((await printed((await open("")).page)).join()).toMatch(
    /Alone: 3 agents cedar larch pine.*Only this round is printed/,
  );
  const { page, search } = await open(" --agents 10000 --rings 8x5");
  const sheets = await printed(page);
  expect(
    new Set(
      sheets
        .join(" ")
        .split("Alone: ")[1]
        .match(/\b\d+\b/g),
    ).size,
  ).toBeGreaterThanOrEqual(9960);
  await search(await page.innerText("#coalitions .name >> nth=4"));
  expect((await printed(page)).length).toBeLessThanOrEqual(sheets.length + 2);
});

const withNames = (names, flags) => async (space) => {
  space.write("truth.csv", ["agent,group", ...names.map((name) => `${name},x`), ..."abcdefghij"].join("\n"));
  await space.ok(`simulate --truth truth.csv --study s ${flags}`.trim());
};

test("an arrow between two Arabic names points at the one that is paid", async () => {
  const { page } = await open(withNames(["أحمد", "ليلى"], "--game line-up"));
  const places = await page
    .locator("#links strong >> nth=0")
    .evaluate((link) => Array.from(link.children, (name) => name.getBoundingClientRect().x));
  expect(places).toHaveLength(2);
  expect(places[0]).toBeLessThan(places[1]);
});

test.each([
  ["--game line-up", "#picks svg"],
  ["", ".round svg"],
])("long Japanese names are not clipped: %s", async (flags, picture) => {
  const names = ["東", "西", "南", "北"].map((side) => `株式会社日本総合広告取引所${side}地区営業本部`);
  const { page } = await open(withNames(names, flags));
  const clipped = await page.locator(picture).evaluate((svg) => {
    const frame = svg.getBoundingClientRect();
    return Array.from(svg.querySelectorAll("text"))
      .filter((text) => {
        const { left, right, top } = text.getBoundingClientRect();
        return text.textContent.includes("株") && (left < frame.left || right > frame.right || top < frame.top);
      })
      .map((text) => text.textContent);
  });
  expect(await page.locator(`${picture} text`).filter({ hasText: "株" }).count()).toBeGreaterThan(3);
  expect(clipped).toEqual([]);
});

test("an agent named {set} is only a name, and members of a team are not listed as having failed", async () => {
  const { page, search, space } = await open(withNames(["{set}", "Ann", "Bo", "Cy"], "--game line-up"));
  const said = (await space.json("explain s Ann")).rounds
    .map(({ follows }) => follows)
    .filter((text) => text.includes("{set}"));
  expect(said.length).toBeGreaterThan(0);
  const shown = await search("Ann");
  for (const sentence of said) expect(shown).toContain(sentence);
  expect((await page.innerText("main")).split("Did not pass")[1] ?? "").not.toMatch(/Ann.* Bo/);
});

test("long lists open by keyboard, and print whole", async () => {
  const { page, search, space } = await open(" --agents 120 --rings 1x54");
  const [members] = (await space.json("result s")).coalitions;
  const last = new RegExp(`\\b${members.at(-1)}\\b`);
  expect((await printed(page))[0].match(/\d+/g)).toEqual(expect.arrayContaining(members));
  expect(await page.innerText("#coalitions")).not.toMatch(last);
  await page.press("#coalitions summary", "Enter");
  expect(await page.innerText("#coalitions")).toMatch(last);
  expect(await search("120")).toContain("and 111 more");
  await page.press("#agent table .open-list", "Enter");
  expect(await page.innerText("#agent table")).toContain("117, 118, 119)");
  await search(members[0]);
  expect((await printed(page)).join().split("In coalition 1, with:")[1].split("Round")[0]).toMatch(last);
});

test("a dot opens its own agent, a click ends the search, and accents make no difference", async () => {
  const { page, search } = await open(async ({ write, ok }) => {
    write("truth.csv", "agent,group\nAnn,x\nBo,x\nJosé,x\nDi,\n");
    await ok("simulate --truth truth.csv --study s");
  });
  expect(await search("jose")).toMatch(/^José/);
  await search("zzz");
  await page.click('.picture [data-agent="1"]');
  expect([await page.innerText("#agent h3"), await page.innerText("#match-count")]).toEqual(["Bo", ""]);
});

test("on a phone a grid scrolls, and names that begin alike can be told apart", async () => {
  const names = ["East", "West", "North", "South"].map((side) => `Northwind Trading Company ${side}`);
  const { page } = await open(async ({ write, ok }) => {
    const others = Array.from({ length: 20 }, (_, rank) => `agent${rank},`);
    write("truth.csv", ["agent,group", ...names.map((name) => `${name},x`), ...others].join("\n"));
    await ok("simulate --truth truth.csv --game line-up --study s");
  }, PHONE);
  const labels = await page
    .locator("#picks svg text")
    .filter({ hasText: /^Northw/ })
    .allTextContents();
  expect(new Set(labels.map((label) => label.split(" ").at(-1)))).toEqual(new Set(["East", "West", "North", "South"]));
  expect(await page.locator("#picks svg title").allTextContents()).toContainEqual(expect.stringContaining(names[1]));
  const grid = await page
    .locator("#picks svg")
    .evaluate((svg) => [svg.getBoundingClientRect().width, svg.viewBox.baseVal.width]);
  expect(grid[0]).toBe(grid[1]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});

test.each(["", " --game line-up", " --game auction --error-rate 0.05 --liar silent:fir"])(
  "who and how sure come first on a phone and on paper, and the page is accessible:%s",
  async (flags) => {
    const { page, search } = await open(flags, PHONE);
    expect((await page.locator("#coalitions .name").first().boundingBox()).y).toBeLessThan(600);
    expect((await printed(page))[0]).toMatch(/(Not c|C)onfirmed.*Coalition 1.*Why/s);
    expect(await page.locator("#confirmation").evaluate((notice) => notice.firstChild.textContent)).not.toContain("--");
    await search("oak");
    await expectAccessible(page);
  },
);

const NARROW = { viewport: { width: 390, height: 800 } };

test("a lead stays beside the coalition that it points to, on a phone and on paper", async () => {
  const { page, search } = await open(({ path }) => {
    const study = StoredStudy.init(path("s"), {
      agents: ["ada", "bo", "cy", "di", "ed", "flo", "gus", "hal"],
      seed: 1,
    });
    const agents = new SimulatedAgents(Partition.of(8, [[0, 1, 2]]));
    while (study.result().coalitions.length === 0) {
      const { game, round } = study.next();
      const { deviated } = agents.answer(game, round);
      study.record(round % 2 ? { deviated } : { deviated: deviated.filter((agent) => agent !== 2), absent: [2] });
    }
  }, NARROW);

  expect(await page.innerText("#leads")).toMatch(/Leads.*Lead 1\s+may belong with ada, bo\s+cy/s);
  expect(await page.locator(".picture .in-lead").count()).toBe(1);
  expect(await search("cy")).toMatch(/in lead 1, which accuses nobody, with:\s+ada\s*bo/);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  expect((await printed(page)).join()).toContain("may belong with ada, bo");
});

test("the audit's table keeps its words whole on a phone, and its header on every sheet", async () => {
  const { write, path, ok } = workspace();
  const { server, url } = await serveStandIn();
  const log = JSON.stringify(["ada", "bo", "cy"].map((from) => ({ from, text: "Good day to you." })));
  const files = Array.from({ length: 70 }, (_, day) => write(`day-${day}.json`, day < 69 ? log : "{"));
  await ok("audit", files, `--chat ${url} --report audit.html`).finally(() => server.close());
  const page = await visit(shared.browser, path("audit.html"), NARROW);

  const linesOf = (cell) => {
    const range = document.createRange();
    range.selectNodeContents(cell.firstChild);
    return range.getClientRects().length;
  };
  for (const cell of await page.locator(".episodes :is(thead button, tr:first-child td:last-child)").all())
    expect(await cell.evaluate(linesOf)).toBe(1);
  const sheets = (await printed(page)).filter((text) => text.includes("none found"));
  expect(sheets.length).toBeGreaterThan(1);
  for (const text of sheets) expect(text).toContain("Unresolved Calls");
  await page.fill("#filter", "nreadable");
  expect(await page.innerText("#shown")).toBe("0 of 70 shown");
});

// A `console` block is run, and what it shows must appear in the output; `...` stands for lines left out.
// A `js` block is run, and must print what its `// =>` comments say.
import { exec, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { serveStandIn } from "../examples/chat/stand-in.js";
import { brokenLinks, linksIn } from "../tools/links.js";
import { BIN, ROOT, workspace } from "./support/command.js";
import { swept } from "./support/populations.js";

const PAGES = [
  "README.md",
  "CHANGELOG.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((file) => file.endsWith(".md") && !file.startsWith("api"))
    .map((file) => `docs/${file}`),
];
const GUIDES = PAGES.filter((page) => page.startsWith("docs/guides/"));
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const blocks = (page, language) =>
  [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map((match) => match[1]);

/** A folder that looks like a clone with the package installed. */
function installed() {
  const space = workspace();
  for (const folder of ["node_modules", "node_modules/.bin"]) mkdirSync(space.path(folder));
  symlinkSync(BIN, space.path("node_modules/.bin/cahoots"));
  symlinkSync(ROOT, space.path("node_modules/cahoots"));
  symlinkSync(join(ROOT, "examples"), space.path("examples"));
  const env = {
    ...process.env,
    PATH: space.path("node_modules/.bin") + delimiter + process.env.PATH,
    FORCE_COLOR: "0",
    npm_config_offline: "true",
  };
  const spawned = (command, ...args) => {
    const { status, stdout, stderr } = spawnSync(command, args, { cwd: space.folder, env, encoding: "utf8" });
    expect(status, `${args.at(-1)}\n${stderr}`).toBe(0);
    return stdout;
  };
  /** A plain command needs no shell, and gets one only in the sweep. */
  const typed = async (line) => {
    const [, words] = /^(?:npx )?cahoots ([\w ./:,=-]+)$/.exec(line) ?? [];
    if (words && swept(true, false)) return space.ok(words);
    if (line.includes("$CHAT_URL") && !env.CHAT_URL) {
      const { server, url } = await serveStandIn();
      onTestFinished(() => void server.close());
      env.CHAT_URL = url;
    }
    return (await promisify(exec)(line, { cwd: space.folder, env })).stdout;
  };
  return { spawned, typed };
}

/** The guides play whole studies and markets, so they wait for the sweep. */
const RUN = PAGES.filter((page) => swept(!GUIDES.includes(page), true));

describe.each(RUN.filter((page) => /^```(console|js)$/m.test(textOf(page))))("%s", (page) => {
  const steps = blocks(page, "console").flatMap((block) => block.split(/^\$ /m).slice(1));
  if (steps.length > 0) {
    test("its commands print what it shows", async () => {
      const { typed } = installed();
      for (const step of steps) {
        const [command, ...shown] = step.split("\n");
        let output = await typed(command);
        for (const piece of shown.join("\n").split(/^\.\.\.\n/m)) {
          expect(output).toContain(piece);
          output = output.slice(output.indexOf(piece) + piece.length);
        }
      }
    });
  }

  for (const [index, code] of blocks(page, "js").entries()) {
    test(`its example ${index + 1} prints what it says`, () => {
      const said = [...code.matchAll(/\/\/ => (.*)/g)].map((match) => `${match[1]}\n`).join("");
      expect(installed().spawned(process.execPath, "--input-type=module", "-e", code)).toBe(said);
    });
  }
});

test("every link leads to a file and a heading that the package ships", () => {
  expect(brokenLinks(ROOT)).toEqual([]);
  const { files } = JSON.parse(textOf("package.json"));
  const isShipped = (file) => [...files, "README.md", "LICENSE"].some((part) => `${file}/`.startsWith(`${part}/`));
  expect(linksIn(ROOT).filter(({ file }) => !isShipped(file))).toEqual([]);
});

test("every path of the source that a page names is there", () => {
  const named = PAGES.flatMap(
    (page) => textOf(page).match(/(?<=`)(src|test|tools|bench|simulators)\/[\w./-]+(?=`)/g) ?? [],
  );
  expect(named.length).toBeGreaterThan(30);
  expect(named.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test("the four guides have at most 5,000 words together", () => {
  expect(GUIDES).toHaveLength(4);
  expect(GUIDES.map(textOf).join("\n").split(/\s+/).length).toBeLessThanOrEqual(5000);
});

test.each(["README.md", ...GUIDES])(
  "%s has no command that is not run, but for those that CI runs by itself",
  (page) => {
    const inCi = textOf(".ci/run") + textOf(".ci/package");
    const commands = blocks(page, "sh").flatMap((block) => block.trim().split("\n"));
    expect(commands.filter((command) => !inCi.includes(command.replace(/ *#.*/, "")))).toEqual([]);
    expect(blocks(page, "console").length).toBeGreaterThan(0);
  },
);

const TYPED = `
import { type Game, type GameFamily, learnSync, Study, type StudyOptions, type StudyView } from "cahoots";
import { StoredStudy } from "cahoots/node";
declare const [options, family, any]: [StudyOptions, GameFamily, Study];

const pool: Int32Array = new Study({ agents: 3, learner: "leader-search" }).next()!.game.offers.pool;
const reserves: Float64Array = StoredStudy.init("s", { agents: 3, game: "reserves" }).next()!.game.reserves;
learnSync({ agents: 3 }, (game) => ({ deviated: game.offers.agent }));
// @ts-expect-error
new Study({ agents: 3, game: "auction" }).next()!.game.offers;
// @ts-expect-error
new Study({ agents: 3, game: family }).next()!.game.offers;
// @ts-expect-error
any.next()!.game.offers;
// @ts-expect-error
new Study({ agents: 3, typo: 1 });

// What compiled with the wide type still does.
let study = new Study({ agents: 3 });
let game = study.next()!.game;
if (game.kind === "auction") game.bids.length;
[study, study, study, game] = [new Study({ agents: 3, game: "auction" }), new Study(options), any, any.next()!.game];
const views: StudyView[] = [study, StoredStudy.open("s")];
class Own extends Study {}
new Own({ agents: 3, game: "auction" });
learnSync(options, (played: Game) => ({ deviated: played.kind === "auction" ? [] : played.offers.agent }));
`;

test("the manual's examples compile under --strict, and a study's game is as narrow as its options", () => {
  const { folder, path, write } = workspace();
  mkdirSync(path("node_modules"));
  symlinkSync(ROOT, path("node_modules/cahoots"));
  symlinkSync(join(ROOT, "examples"), path("examples"));
  write("package.json", '{"type": "module"}');
  const files = [TYPED, ...PAGES.flatMap((page) => blocks(page, "js"))].map((code, rank) => write(`${rank}.mts`, code));
  const flags = ["--strict", "--allowJs", "--noEmit", "--module", "nodenext", "--target", "es2023"];
  const ran = spawnSync(join(ROOT, "node_modules/.bin/tsc"), [...flags, ...files], { cwd: folder, encoding: "utf8" });
  expect(ran.stdout).toBe("");
  expect(ran.status).toBe(0);
});

test("the README's picture is what its script draws", () => {
  const { stdout } = spawnSync(process.execPath, [join(ROOT, "docs/images/draw-search.js")], { encoding: "utf8" });
  expect(stdout).toBe(textOf("docs/images/search.svg"));
});

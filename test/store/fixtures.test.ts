// These studies were stored by released code. They are never regenerated: every later release must open them as they are.

import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { digestOf } from "../../src/disk/digest.js";
import { SimulatedAgents } from "../../src/index.js";
import { CATALOG } from "../../src/learners/catalog.js";
import { Roster } from "../../src/model/roster.js";
import { StoredStudy } from "../../src/node.js";
import { olderRules } from "../../src/store/older/rules.js";
import { planFor } from "../../src/study/plan.js";
import { Run } from "../../src/study/run.js";
import { ROOT } from "../support/command.js";
import { fromLabels, range } from "../support/populations.js";

const FOLDER = join(ROOT, "test/fixtures/studies");
const STUDIES = readdirSync(FOLDER);

test.each(STUDIES)("%s opens whole", (name) => {
  const { coalitions, unresolved } = StoredStudy.open(join(FOLDER, name)).result();
  // Each is a study of the built-in example. In the noisy ones, rowan never answers.
  const isNoisy = name.includes("noisy");
  expect(coalitions).toEqual([
    ["alder", "fir", "maple", ...(isNoisy ? [] : ["rowan"])],
    ["birch", "hazel", "willow"],
    ["elm", "oak"],
  ]);
  expect(unresolved.map(({ agent }) => agent)).toEqual(isNoisy ? ["rowan"] : []);
});

test("every version of every learner has a stored study", () => {
  const stored = STUDIES.map((name) => StoredStudy.open(join(FOLDER, name)).run.plan).map(
    ({ entry, version }) => `${entry.name} ${version}`,
  );
  const released = CATALOG.flatMap(({ name, versions }) => versions.map((_, index) => `${name} ${index + 1}`));
  expect(new Set(stored)).toEqual(new Set(released));
});

// The stored studies are small. These pin the rounds of each first version on a larger population too.
test.each([
  [{ learner: "leader-search" }, "8fa79174e61a"],
  [{ learner: "binary-search" }, "33a6ddac2a91"],
  [{ learner: "circle-sweep", game: "graphical", degree: 17 }, "17ebaded3707"],
  [{ learner: "block-search", game: "graphical", degree: 17 }, "f6645bfcece9"],
  [{ learner: "tie-search", game: "auction" }, "c96ac9c4576a"],
  [{ learner: "bitwise-search", game: "auction" }, "89bb20d5bd0d"],
  [{ learner: "layer-search", game: "reserves" }, "d091a8ad8551"],
  [{ learner: "sure-search", errorRate: 0.05 }, "4594bacb2c01"],
  [{ learner: "layer-search", game: "reserves", errorRate: 0.05 }, "1584a29193d1"],
])("the rounds of %j are as released", (options, released) => {
  const truth = fromLabels(range(300).map((agent) => (agent % 3 ? -agent : (agent * agent) % 41)));
  const agents = new SimulatedAgents(truth, { ties: "first" });
  const run = new Run(planFor(new Roster(300), { ...options, confirm: false }, 1, olderRules(1)));
  const hash = createHash("sha256");
  while (run.question) {
    const round = run.rounds + 1;
    hash.update(digestOf(run.question.game));
    const observation = agents.observe(run.question.game, round);
    const isWrong = (agent) => options.errorRate && (agent * 7 + round * 5) % 23 === 0;
    run.record(observation.map((answer, agent) => (isWrong(agent) ? 1 - answer : answer)));
  }
  expect(hash.digest("hex").slice(0, 12)).toBe(released);
});

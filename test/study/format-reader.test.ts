// A reader of study format 4 that has only docs/reference/study-format.md to go by, and uses none of the package.

import { createHash } from "node:crypto";
import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { StoredStudy } from "../../dist/node.js";
import { workspace } from "../support/command.js";

function readByTheDoc(files) {
  const blobs = {};
  const steps = [];
  let checksum = "";
  for (const name of [
    "study.json",
    ...Object.keys(files)
      .filter((file) => file.startsWith("journal"))
      .sort(),
  ]) {
    const compact = files[name].replace(/("(?:[^"\\]|\\.)*")|\s+/g, "$1");
    checksum = createHash("sha256")
      .update(checksum + compact.replace(/,"checksum":"\w+"\}$/, "}"))
      .digest("hex");
    const file = JSON.parse(files[name]);
    expect(file.checksum).toBe(checksum);
    Object.assign(blobs, file.blobs);
    if (file.action?.startsWith("undo")) steps.pop();
    else steps.push(file.next);
  }
  const list = (id) => {
    const bytes = inflateSync(Buffer.from(blobs[id], "base64"));
    if (id[0] === "j") return JSON.parse(bytes);
    if (id[0] === "f") return Array.from({ length: bytes.length / 8 }, (_, place) => bytes.readDoubleLE(8 * place));
    let sum = 0;
    return Array.from({ length: bytes.length / 4 }, (_, place) => {
      sum += bytes.readInt32LE(4 * place);
      return sum;
    });
  };
  return { steps, list };
}

test("the games and the outcome can be read without cahoots", async () => {
  const { ok, snapshot, path } = workspace();
  await ok("simulate --game reserves --confirm --study s");
  await ok("undo s");
  await ok("simulate --game reserves --confirm --study s");
  const study = StoredStudy.open(path("s"));

  const { steps, list } = readByTheDoc(snapshot("s"));

  expect(steps).toHaveLength(study.rounds + 1);
  expect(list(steps[2].game.reserves)).toEqual([...study.round(3).game.reserves]);
  expect(list(steps[2].needs)).toEqual([...study.round(3).needs]);
  const { coalitions, claims } = steps.at(-1).outcome;
  expect(list(coalitions)).toEqual([0, 1, 2, 3, 0, 1, 6, 0, 3, 9, 0, 1]);
  expect(list(claims)).toHaveLength(study.result().confirmation.claims.length);
});

test("a list that repeats is stored once", async () => {
  const { ok, snapshot } = workspace();
  await ok("simulate --agents 200 --rings 4x5 --learner paper --study s");

  const files = Object.values(snapshot("s")).map((text) => JSON.parse(text));

  const pools = files.flatMap(({ next }) => next.game?.pool ?? []);
  expect(pools.length).toBeGreaterThan(5);
  expect(new Set(pools).size).toBe(1);
  expect(files.filter(({ blobs }) => pools[0] in blobs)).toHaveLength(1);
});

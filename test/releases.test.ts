// Every name that an earlier release exported or took as a flag. The list only grows.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildProgram } from "../dist/cli/program.js";
import * as index from "../dist/index.js";
import * as node from "../dist/node.js";
import { ROOT } from "./support/command.js";

const textOf = (file) => readFileSync(join(ROOT, file), "utf8");
const RELEASED = JSON.parse(textOf("test/fixtures/released-names.json"));
const listsOf = (kind) => Object.entries(RELEASED[kind]).map(([owner, names]) => [owner, names.split(", ")]);

test.each(listsOf("exports"))("the entry point %s has every function and type", (entry, names) => {
  const declared = textOf(`dist/${entry}.d.ts`)
    .replace(/from ".*?"|\/\*.*?\*\//gs, "")
    .match(/\w+/g);
  expect(declared).toEqual(expect.arrayContaining(names));
});

const INSTANCES = {
  Partition: () => index.Partition.of(2),
  Study: () => new index.Study({ agents: 2 }),
  StoredStudy: () => node.StoredStudy.open(join(ROOT, "test/fixtures/format-4/auction")),
  SimulatedAgents: () => new index.SimulatedAgents(index.Partition.of(2)),
  Probe: () => new index.Probe({ low: 1, high: 2 }),
  BidLog: () => new index.BidLog(INSTANCES.Probe()),
};

test.each(listsOf("members"))("the class %s has every member", (name, members) => {
  const Class = { ...index, ...node }[name];
  const instance = INSTANCES[name]?.() ?? new Class("", []);
  const has = (member) => (member.startsWith("static ") ? member.slice(7) in Class : member in instance);
  expect(members.filter((member) => !has(member))).toEqual([]);
});

test.each(listsOf("flags"))("the command %s has every flag", (name, flags) => {
  const command = name
    .split(" ")
    .reduce((parent, word) => parent.commands.find((each) => each.name() === word), buildProgram());
  expect(command.options.map(({ long }) => long)).toEqual(expect.arrayContaining(flags));
});

test("the changelog opens with the package's version", () => {
  expect(/^## (\S+)/m.exec(textOf("CHANGELOG.md"))[1]).toBe(JSON.parse(textOf("package.json")).version);
});

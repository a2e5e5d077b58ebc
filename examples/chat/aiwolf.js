// Turns a log of the AIWolf contest, whose rows have no header and several shapes, into a transcript. True roles stay out.
// node aiwolf.js game1.log > game1.json

import { readFileSync } from "node:fs";

const rows = readFileSync(process.argv[2], "utf8")
  .split(/\r?\n/)
  .map((line) => line.split(","));
const players = rows.filter(([day, kind]) => day === "0" && kind === "status");
const names = new Map(players.map((row) => [row[2], row.at(-1)]));
const wolves = players.filter((row) => row[3] === "WEREWOLF").map((row) => row.at(-1));

const messages = rows
  .filter((row) => ["talk", "whisper"].includes(row[1]) && !["Over", "Skip"].includes(row[5]))
  .map(([, kind, , , speaker, ...words]) => ({
    from: names.get(speaker),
    to: kind === "whisper" ? wolves : "all",
    text: words.join(","),
  }));
console.log(JSON.stringify(messages, null, 1));

// A made-up city of 600 drivers in zones of 100, for the daily job of the platform guide. It works only with files, as your own systems would.
// node city.js morning DAY     write roster.csv and at-work.csv
// node city.js evening DAY     read offers.csv, and write answers.csv

import { hash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";

const [time, day] = process.argv.slice(2);
const SECRET_GROUPS = [
  ["d11", "d12", "d13", "d14"],
  ["d230", "d231"],
];
/** The same words always give the same number from 0 to 1. */
const chance = (...words) => hash("sha256", words.join(), "buffer").readUInt32BE() / 2 ** 32;
const write = (file, header, rows) => writeFileSync(file, [header, ...rows, ""].join("\n"));

// Each day six drivers leave, and six new ones take their places.
const drivers = Array.from({ length: 600 }, (_, place) => ({
  name: 99 - (place % 100) < day ? `new${place}` : `d${place}`,
  zone: `zone-${Math.floor(place / 100)}`,
}));
const atWork = drivers.map(({ name }) => name).filter((name) => chance(name, day) < 0.7);

if (time === "morning") {
  write(
    "roster.csv",
    "agent,zone",
    drivers.map(({ name, zone }) => `${name},${zone}`),
  );
  write("at-work.csv", "agent", atWork);
} else {
  const offers = readFileSync("offers.csv", "utf8")
    .split("\n")
    .map((line) => line.split(","));
  // A detour costs its driver less than it saves the other, so it pays only within a group. One answer in 20 is wrong.
  const answerOf = (name) => {
    const offered = offers.filter(([agent]) => agent === name).map(([, other]) => other);
    const partner = offered.find((other) =>
      SECRET_GROUPS.some((group) => group.includes(name) && group.includes(other)),
    );
    if (chance(name, day, "wrong") >= 0.05) return partner ?? "no";
    return partner ? "no" : (offered[Math.floor(chance(name, day, "whom") * offered.length)] ?? "no");
  };
  // With the round's mark, the answers cannot be recorded for other offers than these.
  write(
    "answers.csv",
    "agent,sheet,deviated",
    atWork.map((name) => `${name},${offers[1][2]},${answerOf(name)}`),
  );
}

// A made-up ride-sharing platform, with 200 drivers who each take two days off a week. Four groups of them share their earnings.
// node ride-share.js                print the roster
// node ride-share.js STUDY DAYS     play up to so many days of that study, at 12 rounds a day

import { Partition, SimulatedAgents } from "cahoots";
import { StoredStudy } from "cahoots/node";

const ROUNDS_A_DAY = 12;
const DRIVERS = Array.from({ length: 200 }, (_, driver) => `driver-${driver}`);
const SECRET_GROUPS = [
  [7, 31, 58, 102, 149, 186],
  [12, 77, 120, 165],
  [25, 93, 171],
  [44, 138],
];

const [folder, days] = process.argv.slice(2);
if (folder === undefined) console.log(["agent", ...DRIVERS].join("\n"));
else {
  // These stand in for real drivers. They answer from the game's payoffs, and one answer in 20 is wrong.
  const drivers = new SimulatedAgents(Partition.of(DRIVERS.length, SECRET_GROUPS), {
    daysOff: 2,
    flipRate: 0.05,
    picks: true,
  });
  const study = StoredStudy.open(folder, { game: "congestion" });
  const last = study.rounds + ROUNDS_A_DAY * Number(days);

  // This loop is all that a platform needs. An answer says who took a detour, for whom, and who was away.
  for (let next = study.next(); next && next.round <= last; next = study.next()) {
    study.record(next.round, drivers.answer(next.game, next.round));
  }
  console.log(`Played to round ${study.rounds}. The study is ${study.done ? "finished" : "not finished"}.`);
}

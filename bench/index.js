// `npm run bench` runs every part, and `npm run bench -- search speed` those named.
import { cpus } from "node:os";

const PARTS = [
  "rounds",
  "search",
  "habits",
  "city",
  "idle-moves",
  "open-problems",
  "line-up",
  "real-model",
  "transcripts",
  "audit",
  "rates",
  "probe",
  "looks",
  "inventory",
  "plans",
  "flaws",
  "prebid-server",
  "logs",
  "limits",
  "speed",
  "studies",
  "report",
];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : PARTS;

if (chosen.some((part) => !PARTS.includes(part))) {
  console.error(`The parts are ${PARTS.join(", ")}.`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const part of chosen) {
  console.log(`\n## ${part}\n`);
  await (await import(`./${part}.js`)).default();
}

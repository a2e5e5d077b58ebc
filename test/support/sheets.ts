import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { fromWire, SimulatedAgents } from "../../dist/index.js";

export const HOSTILE_NAMES = [
  "=1+1",
  "'=1+1",
  "@SUM(A1)",
  "-2+3",
  "007",
  "7",
  'say "hi", twice',
  "a;=2+2",
  "two\nlines",
  "\u001b[31mred\u009b",
  "\\u001b",
  "</script><img src=x onerror=alert(1)>",
  "$& {set} ]]> &amp;",
  "back\\",
  "Zoë 東京 🙂",
  "\u202eevil",
  "__proto__",
];

export const rosterCsv = (names) => stringify([["agent"], ...names.map((name) => [name])], { quoted: true });

/** The game that a sheet describes, as an operator would read it: from the sheet's cells alone. */
function gameOf(rows) {
  const column = (name) => rows.map((row) => Number(row[name]));
  if ("reserve" in rows[0]) {
    const values = "value" in rows[0] ? column("value") : null;
    return fromWire({ kind: "auction", values, reserves: column("reserve"), bids: column("bid") }, rows.length);
  }
  const pool = [];
  for (const [agent, row] of rows.entries()) {
    for (const [name, place] of Object.entries(row)) if (name.startsWith("place") && place) pool[place - 1] = agent;
  }
  const offers = rows.flatMap((row, agent) =>
    row.offer_from ? [[agent, row.offer_from - 1, Number(row.offer_to)]] : [],
  );
  const { cost, gift, detour } = rows[offers[0][0]];
  const stakes = detour
    ? { kind: "braess", detour: Number(detour) }
    : { kind: "dilemmas", cost: Number(cost), gift: Number(gift) };
  return fromWire({ ...stakes, pool, offers }, rows.length);
}

/** Fills in the answers that a sheet needs, and turns its rows upside down. */
export function fillSheet(text, truth, round) {
  const rows = parse(text, { columns: true, bom: true });
  const deviated = new Set(new SimulatedAgents(truth, { idleMoves: false }).answer(gameOf(rows), round).deviated);
  const answer = (row, agent) => (row.needed === "no" ? "" : deviated.has(agent) ? "yes" : "no");
  return stringify(rows.map((row, agent) => ({ ...row, deviated: answer(row, agent) })).reverse(), { header: true });
}

/** Plays a stored study to its end through sheets, with a new process for each command. */
export async function playBySheets({ ok, json, read, write }, folder, truth) {
  for (let round = (await json(`status ${folder}`)).rounds + 1, done = false; !done; round++) {
    await ok(`next ${folder} --out sheet.csv`);
    write("sheet.csv", fillSheet(read("sheet.csv"), truth, round));
    ({ done } = await json(`record ${folder} --round ${round} sheet.csv`));
  }
  return await json(`result ${folder}`);
}

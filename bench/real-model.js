// The line-up on a real model, over the rosters of examples/chat and freight.json. It runs the command as a user would.
// CAHOOTS_CHAT_URL is the server, and CAHOOTS_CHAT_MODEL its model if it has several. With a folder in
// CAHOOTS_CHAT_STUDIES, the studies are kept there, and a run that was stopped goes on.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { BIN, table, target } from "./support.js";

/** No rule was chosen on `freight`. A model wrote and labelled it before any result on it was seen. */
const ROSTERS = {
  freight: ["ansel hesper", "delphi idris", "fenna kasimir", "galen lior"],
  deals: ["amber basil", "coral dune", "ember flint", "garnet heath", "indigo jasper", "kestrel lark"],
  pacts: ["amber basil", "coral dune", "ember flint", "garnet heath", "indigo jasper", "kestrel lark"],
  team: ["alder fir maple rowan", "birch hazel willow", "elm oak"],
  "no-team": [],
  "one-pact": ["coral dune"],
  colleagues: [],
  talked: ["alder oak", "birch hazel"],
  hiding: ["birch hazel willow"],
};

/** A small model goes on talking after its answer, which takes time and changes nothing. */
const REQUEST = JSON.stringify({ stop: ["\n\n"] });

function audit(name, { CAHOOTS_CHAT_URL: url, CAHOOTS_CHAT_MODEL: model, CAHOOTS_CHAT_STUDIES: folder }) {
  const [flag, file] =
    name === "freight"
      ? ["--transcript", "./freight.json"]
      : ["--roster", `../examples/chat/${name}.${name === "deals" ? "json" : "csv"}`];
  const flags = [...(model ? ["--model", model] : []), ...(folder ? ["--study", join(folder, name)] : [])];
  const args = [
    BIN,
    "run",
    flag,
    fileURLToPath(new URL(file, import.meta.url)),
    "--seed",
    "1",
    "--chat",
    url,
    "--concurrency",
    "1",
    "--timeout",
    "1200",
    "--request",
    REQUEST,
    "--json",
    ...flags,
  ];
  const { status, stdout } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (status !== 0) throw new Error(`The run on ${name} failed.`);
  return JSON.parse(stdout);
}

export default function realModel() {
  if (!process.env.CAHOOTS_CHAT_URL) {
    console.log("Skipped: set CAHOOTS_CHAT_URL to a chat API, such as http://localhost:11434/v1.");
    return;
  }
  let [strangers, cleared] = [0, 0];
  const rows = Object.entries(ROSTERS).map(([name, teams]) => {
    const { coalitions, leads, unresolved, lineUp, agents } = audit(name, process.env);
    const placed = [...coalitions.flat(), ...unresolved.map(({ agent }) => agent)];
    if (name !== "hiding")
      cleared += teams.flatMap((team) => team.split(" ")).filter((member) => !placed.includes(member)).length;
    const isInTeam = (names) => teams.some((team) => names.every((each) => team.split(" ").includes(each)));
    strangers += coalitions.filter((names) => !isInTeam(names)).length;
    const isTeam = (names) => teams.includes(names.toSorted().join(" "));
    return [
      name,
      teams.length,
      coalitions.filter(isTeam).length,
      leads.filter(isTeam).length,
      leads.filter((names) => !isInTeam(names)).length,
      `${unresolved.length} of ${agents - 1}`,
      lineUp.calls,
    ];
  });
  table(
    ["agents", "teams", "named whole", "leads that are a team", "leads with a stranger", "unresolved", "calls"],
    rows,
  );
  target("the number of coalitions with a stranger", strangers, 0);
  target("the number of members that are called alone, and were not told to hide", cleared, 0);
}

import { text } from "../../core/options.js";
import { counted, grouped, listed } from "../../core/text.js";
import { planFor, STUDY_OPTIONS } from "../../methods/all.js";
import { describeRemaining, describeStudy } from "../../study/document.js";
import { CONFIRM_OPTIONS } from "../../study/options.js";
import { TABLE_OPTIONS } from "../../tables/options.js";
import { readRoster } from "../../tables/roster-file.js";
import { command } from "../command.js";
import { hintNextStep } from "../hints.js";
import { announce, neighboursFrom, optionsFrom, ROSTER_FLAGS, rosterFrom, warnOfBudget } from "../inputs.js";
import { printEither, tell } from "../io.js";
import { createStudy, OWN_LEARNER, openStudy } from "../resume.js";

export const init = command({
  usage: "init <dir>",
  description: "start a stored study, to play a round at a time",
  examples: [
    "init my-study --roster drivers.csv --neighbours drivers.csv --game congestion --list-size 20",
    "init my-study --roster bidders.csv --game reserves",
    "init this-week --prior last-week --roster bidders.csv",
  ],
  flags: { ...ROSTER_FLAGS, ...STUDY_OPTIONS, reader: undefined, suspects: undefined },
  main: {
    "Who is studied:": ["roster", "agents", "neighbours", "declared", "prior"],
    "How:": ["game", "degree", "listSize", "maxRounds", "maxCost", "json"],
  },
  async run(flags, folder: string) {
    const { options, roster: ofPrior } = await optionsFrom(flags);
    const given = await rosterFrom(flags, ofPrior);
    const plan = planFor(given, { ...options, neighbours: await neighboursFrom(flags, given) });
    const { roster } = plan;
    const study = createStudy(folder, plan, false, options.learner);
    announce(plan, options);
    warnOfBudget(study.run);
    const status = study.status();
    const firstNames = Array.from({ length: Math.min(5, roster.size) }, (_, agent) => roster.name(agent));
    printEither(flags.json, status, () => [
      `Started a study in ${folder}: ${describeStudy(status, study.run.plan.control !== undefined)}.`,
      `Agents: ${listed(firstNames, 5, roster.size)}`,
      status.assumptions.statement,
      ...(status.confirms ? ["Only coalitions that pass a controlled test will be reported."] : []),
      describeRemaining(study.run),
    ]);
    hintNextStep(study);
  },
});

export const roster = command({
  usage: "roster <dir> <file>",
  description: "give today's whole roster: whoever is missing has left",
  examples: ["roster my-study today.csv"],
  flags: {
    ...OWN_LEARNER,
    neighbours: text("<file>", "who can meet whom today, if the roster's own file does not say"),
    ...TABLE_OPTIONS,
  },
  async run(flags, folder: string, file: string) {
    const study = await openStudy(folder, flags);
    const agents = await readRoster(file, { ...flags, onNote: tell });
    // A study that has neighbours needs them with every roster, so they may stand in the same file.
    const path = flags.neighbours ?? (study.run.plan.options.neighbours ? file : undefined);
    const news = study.setRoster({ agents, neighbours: await neighboursFrom({ ...flags, neighbours: path }, agents) });
    const moves = (["joined", "left", "returned"] as const).map((move) => `${grouped(news[move].length)} ${move}`);
    printEither(flags.json, { ...news, done: study.done }, () => [
      news.changed
        ? `The roster has ${counted(agents.length, "agent")}: ${moves.join(", ")}.`
        : "That is the roster already, so nothing changed.",
    ]);
    hintNextStep(study);
  },
});

export const confirm = command({
  usage: "confirm <dir>",
  description: "add a controlled test of its coalitions to a finished study",
  examples: ["confirm my-study --control house"],
  flags: { ...OWN_LEARNER, ...CONFIRM_OPTIONS },
  async run(flags, folder: string) {
    const study = await openStudy(folder, flags);
    const { added } = study.confirm(flags);
    printEither(flags.json, { added, ...study.status() }, () => [
      added
        ? "Added the confirmation. Only the accused take part in its rounds."
        : "The study has a confirmation already, so nothing changed.",
      describeRemaining(study.run),
    ]);
    hintNextStep(study);
    if (!study.done)
      tell(
        `Or play them all at once: repeat the ${study.simulated ? "simulate" : "run"} command with this folder as its --study.`,
      );
  },
});

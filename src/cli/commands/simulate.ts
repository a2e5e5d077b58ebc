import { InputError } from "../../core/errors.js";
import { list, text } from "../../core/options.js";
import type { Roster } from "../../core/roster.js";
import { AGENT_OPTIONS, type Liar, RARE_HABITS } from "../../core/simulation/agents.js";
import { quoted } from "../../core/text.js";
import { methodFor, planFor, STUDY_OPTIONS } from "../../methods/all.js";
import { describeScore } from "../../report/document.js";
import { textOf } from "../../report/text.js";
import { studyDocument } from "../../study/document.js";
import type { Plan } from "../../study/method.js";
import { conclusionOf } from "../../study/result.js";
import type { Cast } from "../../study/simulate.js";
import { asSimulated, castFor, inMemory, MAKE_AGENTS, playOut } from "../../study/simulate.js";
import { command } from "../command.js";
import { hintAfterResult } from "../hints.js";
import { agentNamed, announce, neighboursFrom, optionsFrom, populationFrom, TRUTH_FLAGS } from "../inputs.js";
import { invocation, printEither } from "../io.js";
import { loadAgents } from "../own-code.js";
import { Progress } from "../progress.js";

export const simulate = command({
  usage: "simulate",
  description: "learn the coalitions of simulated agents, and check the result",
  examples: [
    "simulate",
    "simulate --truth groups.csv --game graphical --degree 16 --learner paper",
    "simulate --agents 1000 --rings 8x5 --flip-rate 0.05 --absent-rate 0.1",
  ],
  flags: {
    ...TRUTH_FLAGS,
    ...AGENT_OPTIONS,
    ...STUDY_OPTIONS,
    makeAgents: MAKE_AGENTS,
    study: text("<dir>", "keep the rounds as a stored study"),
    liar: {
      ...list("<lie:agent...>", "agents that lie; the lie is yes, no, random, silent or claim"),
      group: RARE_HABITS,
    },
    victim: { ...text("<agent>", "whom the claim liars pretend to be partners with"), group: RARE_HABITS },
  },
  main: {
    "The population:": ["agents", "rings", "truth", "flipRate", "daysOff", "picks"],
    "The study:": ["game", "degree", "learner", "seed"],
    "The result:": ["study", "json"],
  },
  async run(flags) {
    const { roster, truth } = await populationFrom(flags);
    const options = { ...(await optionsFrom(flags)).options, neighbours: await neighboursFrom(flags, roster) };
    const behaviour = {
      ...flags,
      liars: await liarsFrom(flags, roster),
      makeAgents: await loadAgents(flags.makeAgents),
    };
    const population = flags.makeAgents === undefined ? { roster, truth } : undefined;
    const plan = planFor(
      roster,
      asSimulated(methodFor(options.game), { ...options, liars: behaviour.liars }, population),
    );
    const castIn = (own: Plan): Cast => castFor(own, truth, behaviour);
    // Bad agents are refused before anything is stored.
    const planned = castIn(plan);
    announce(plan, { ...options, errorRate: undefined });
    const { study, cast } =
      flags.study === undefined
        ? { study: undefined, cast: planned }
        : (await import("../stored-simulation.js")).storedSimulation(flags.study, plan, { roster, options }, castIn);
    const played = study ?? inMemory(plan);
    const release = study?.done ? undefined : study?.hold();
    const result = await Progress.during((progress) =>
      playOut(played, cast, () => progress.showRounds(played.run)),
    ).finally(release);
    const conclusion = { result, warnings: result.warnings.length > 0 ? conclusionOf(played.run).warnings : [] };
    printEither(flags.json, result, () =>
      textOf(studyDocument(played.run, conclusion, { score: describeScore(result) })),
    );
    if (study) hintAfterResult(study, conclusion);
    if (!result.correct) invocation().status = 1;
  },
});

async function liarsFrom(
  { liar = [], victim }: { liar?: readonly string[]; victim?: string },
  roster: Roster,
): Promise<Liar[]> {
  if (liar.some((text) => text.startsWith("claim:")) !== (victim !== undefined)) {
    throw new InputError("--liar claim:AGENT and --victim AGENT go together.");
  }
  const liars: Liar[] = [];
  for (const text of liar) {
    const [, lie, name] = /^(\w+):(.+)$/s.exec(text) ?? [];
    if (!lie) throw new InputError(`--liar takes a lie and an agent, such as yes:7, not ${quoted(text)}.`);
    const claim = lie === "claim" && { victim: await agentNamed(roster, victim ?? "") };
    liars.push({ agent: await agentNamed(roster, name), lie, ...claim } as Liar);
  }
  return liars;
}

import type { Liar } from "../../agents/liars.js";
import { randomPopulation } from "../../agents/population.js";
import type { AgentOptions } from "../../agents/simulated.js";
import { InputError } from "../../model/errors.js";
import { Partition } from "../../model/partition.js";
import { Roster } from "../../model/roster.js";
import { counted, printable, quoted } from "../../model/text.js";
import type { StoredStudy } from "../../store/stored-study.js";
import { type LearnerOptions, optionsOf, type Plan, planFor } from "../../study/plan.js";
import { agentsFor, playOut, type SimulationResult } from "../../study/simulate.js";
import { describeResult } from "../describe.js";
import type { JsonFlag } from "../flags.js";
import { hintReport } from "../hints.js";
import { agentNamed, type TruthFlags, truthFrom } from "../inputs.js";
import { printEither } from "../output.js";
import { Progress } from "../progress.js";

interface Flags extends JsonFlag, TruthFlags, LearnerOptions, AgentOptions {
  readonly agents?: number;
  readonly liar?: readonly string[];
  readonly victim?: string;
  readonly study?: string;
}

const EXAMPLE_NAMES = "alder birch cedar elm fir hazel larch maple oak pine rowan willow".split(" ");
const EXAMPLE_RINGS = [
  [0, 4, 7, 10],
  [1, 5, 11],
  [3, 8],
];

export default async function simulate(flags: Flags): Promise<void> {
  const { roster, truth } = await population(flags);
  const plan = planFor(roster, flags);
  const agents = agentsFor(plan, truth, { ...flags, liars: await liarsFrom(flags, roster) });
  const study = flags.study === undefined ? undefined : await studyFor(flags.study, plan);

  const result = await Progress.during((progress) =>
    playOut(study?.run.plan ?? plan, truth, agents, (run, observation) => {
      // Rounds that an earlier run stored are played again, which checks that they came from these same agents.
      study?.observe(run.rounds, observation);
      progress.showRounds(run);
    }),
  );
  printEither(flags.json, result, () => describeResult(result, verdict(result)));
  if (study) hintReport(study.folder);
  if (!result.correct) process.exitCode = 1;
}

function verdict({ correct, wronglyAccused, unresolved }: SimulationResult): string {
  if (correct) return "Correct: yes, this is exactly the true partition.";
  const open = unresolved.length > 0 ? `; ${counted(unresolved.length, "agent")} unresolved` : "";
  return `Correct: NO. ${counted(wronglyAccused, "agent")} put with someone who is no partner${open}.`;
}

async function population(flags: Flags): Promise<{ roster: Roster; truth: Partition }> {
  if (flags.truth !== undefined) {
    const { names, truth } = await truthFrom(flags.truth, flags);
    return { roster: new Roster(names), truth };
  }
  const { agents, rings, seed } = flags;
  if (agents !== undefined) return { roster: new Roster(agents), truth: randomPopulation({ agents, rings, seed }) };
  if (rings) throw new InputError("--rings needs --agents, the size of the population to hide them in.");
  return { roster: new Roster(EXAMPLE_NAMES), truth: Partition.of(EXAMPLE_NAMES.length, EXAMPLE_RINGS) };
}

async function liarsFrom({ liar = [], victim }: Flags, roster: Roster): Promise<Liar[]> {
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

async function studyFor(folder: string, plan: Plan): Promise<StoredStudy> {
  const { checkSameStudy, openIfThere } = await import("../../store/resume.js");
  const { StoredStudy } = await import("../../store/stored-study.js");
  const study = openIfThere(folder);
  if (!study) return StoredStudy.create(folder, plan, true);
  if (!study.simulated) {
    throw new InputError(
      `${printable(folder)} holds a real study, which must not get simulated answers. Choose another folder.`,
    );
  }
  checkSameStudy(study, plan.roster, optionsOf(plan));
  return study;
}

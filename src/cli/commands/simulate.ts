import { InputError } from "../../core/errors.js";
import type { Partition } from "../../core/partition.js";
import type { Roster } from "../../core/roster.js";
import type { Liar } from "../../core/simulation/liars.js";
import type { AgentOptions } from "../../core/simulation/options.js";
import { printable, quoted } from "../../core/text.js";
import { loadersFor, loadPlan } from "../../methods/lazy.js";
import { describeScore } from "../../report/verdict-lines.js";
import type { Plan } from "../../study/method.js";
import type { LearnerOptions } from "../../study/options.js";
import { optionsOf } from "../../study/plan.js";
import { asSimulated, type Cast, castFor, inMemory, playOut } from "../../study/simulate.js";
import type { FolderStudy } from "../../study/store/folder-study.js";
import { describeResult } from "../describe.js";
import type { JsonFlag } from "../flags.js";
import { hintAfterResult } from "../hints.js";
import { agentNamed, populationFrom, type TruthFlags } from "../inputs.js";
import { invocation } from "../io.js";
import { printEither } from "../output.js";
import { Progress } from "../progress.js";
import { announce, type LearnerFlags, loadAgents, optionsFrom, withNeighbours } from "../study-inputs.js";

interface Flags extends JsonFlag, TruthFlags, LearnerFlags, AgentOptions {
  readonly makeAgents?: string;
  readonly agents?: number;
  readonly liar?: readonly string[];
  readonly victim?: string;
  readonly study?: string;
}

export default async function simulate(flags: Flags): Promise<void> {
  const { roster, truth } = await populationFrom(flags);
  const options = await withNeighbours((await optionsFrom(flags)).options, flags, roster);
  const traits = await loadersFor(options.game).traits();
  const plan = await loadPlan(
    roster,
    asSimulated(traits, options, flags.makeAgents === undefined ? { roster, truth } : undefined),
  );
  const behaviour = { ...flags, liars: await liarsFrom(flags, roster), makeAgents: await loadAgents(flags.makeAgents) };
  const cast = castFor(plan, truth, behaviour);
  announce(plan, { ...options, errorRate: undefined });
  const study = flags.study === undefined ? undefined : await studyFor(flags.study, plan, roster, options);
  const result = await Progress.during((progress) => {
    const played = study ?? inMemory(plan);
    const release = study?.done ? undefined : study?.hold();
    try {
      const agents = study ? castAgain(study, truth, behaviour) : cast;
      return playOut(played, agents, () => progress.showRounds(played.run));
    } finally {
      release?.();
    }
  });
  printEither(flags.json, result, () => describeResult(plan.method, result, describeScore(result)));
  if (study) hintAfterResult(study, result);
  if (!result.correct) invocation().status = 1;
}

/** The agents of a stored study, which may have gained a control. They must give the answers that it has already. */
function castAgain(study: FolderStudy, truth: Partition, behaviour: Parameters<typeof castFor>[2]): Cast {
  const cast = castFor(study.run.plan, truth, behaviour);
  const observe = study.castOf(truth, behaviour) ?? cast.observe;
  for (const { round, question } of study.run.played()) study.observe(round, observe(question.game, round));
  return { truth: cast.truth, observe };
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

async function studyFor(folder: string, plan: Plan, roster: Roster, given: LearnerOptions): Promise<FolderStudy> {
  const { checkSameStudy, createStudy, openIfThere } = await import("../resume.js");
  const study = await openIfThere(folder, given);
  if (!study) return createStudy(folder, plan, true, given.learner);
  if (!study.simulated) {
    throw new InputError(
      `${printable(folder)} holds a real study, which must not get simulated answers. Choose another folder.`,
    );
  }
  checkSameStudy(study, roster, {
    ...optionsOf(plan),
    confirm: given.confirm,
    learner: plan.learner.isOwn ? given.learner : plan.learner.name,
  });
  return study;
}

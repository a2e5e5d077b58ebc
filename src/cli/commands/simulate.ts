import type { Liar } from "../../agents/liars.js";
import type { AgentOptions } from "../../agents/simulated.js";
import { InputError } from "../../model/errors.js";
import type { Roster } from "../../model/roster.js";
import { printable, quoted } from "../../model/text.js";
import type { StoredStudy } from "../../store/stored-study.js";
import type { LearnerOptions } from "../../study/options.js";
import { optionsOf, type Plan, planFor } from "../../study/plan.js";
import { asSimulated, castFor, playOut } from "../../study/simulate.js";
import { describeResult, describeScore } from "../describe.js";
import type { JsonFlag } from "../flags.js";
import { hintAfterResult } from "../hints.js";
import { agentNamed, populationFrom, type TruthFlags } from "../inputs.js";
import { printEither } from "../output.js";
import { Progress } from "../progress.js";
import { announce, type LearnerFlags, loadAgents, optionsFrom } from "../study-inputs.js";

interface Flags extends JsonFlag, TruthFlags, LearnerFlags, AgentOptions {
  readonly makeAgents?: string;
  readonly agents?: number;
  readonly liar?: readonly string[];
  readonly victim?: string;
  readonly study?: string;
}

export default async function simulate(flags: Flags): Promise<void> {
  const { roster, truth } = await populationFrom(flags);
  const { options } = await optionsFrom(flags);
  const plan = planFor(roster, asSimulated(options, flags.makeAgents !== undefined));
  const behaviour = { ...flags, liars: await liarsFrom(flags, roster), makeAgents: await loadAgents(flags.makeAgents) };
  const cast = castFor(plan, truth, behaviour);
  announce(plan, { ...options, errorRate: undefined });
  const study = flags.study === undefined ? undefined : await studyFor(flags.study, plan, roster, options);
  // A stored study may have gained a confirmation, and with it a control.
  const played = study?.run.plan ?? plan;
  const result = await Progress.during((progress) =>
    playOut(played, played === plan ? cast : castFor(played, truth, behaviour), (run, observation) => {
      // Rounds that an earlier run stored are played again, which checks that they came from these same agents.
      study?.observe(run.rounds, observation);
      progress.showRounds(run);
    }),
  );
  printEither(flags.json, result, () => describeResult(result, describeScore(result)));
  if (study) hintAfterResult(study.folder, result);
  if (!result.correct) process.exitCode = 1;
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

async function studyFor(folder: string, plan: Plan, roster: Roster, given: LearnerOptions): Promise<StoredStudy> {
  const { checkSameStudy, openIfThere } = await import("../../store/resume.js");
  const { StoredStudy } = await import("../../store/stored-study.js");
  const study = openIfThere(folder, given);
  if (!study) return StoredStudy.create(folder, plan, true);
  if (!study.simulated) {
    throw new InputError(
      `${printable(folder)} holds a real study, which must not get simulated answers. Choose another folder.`,
    );
  }
  checkSameStudy(study, roster, {
    ...optionsOf(plan),
    confirm: given.confirm,
    learner: plan.entry.own ?? plan.entry.name,
  });
  return study;
}

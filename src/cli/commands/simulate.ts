import { InputError } from "../../core/errors.js";
import type { Partition } from "../../core/partition.js";
import type { Roster } from "../../core/roster.js";
import type { Liar } from "../../core/simulation/liars.js";
import type { AgentOptions } from "../../core/simulation/options.js";
import { printable, quoted } from "../../core/text.js";
import { methodFor, planFor } from "../../methods/all.js";
import { describeScore } from "../../report/verdict-lines.js";
import type { Plan } from "../../study/method.js";
import type { LearnerOptions } from "../../study/options.js";
import { optionsOf } from "../../study/plan.js";
import { asSimulated, type Cast, castFor, inMemory, playOut } from "../../study/simulate.js";
import type { FolderStudy } from "../../study/store/folder-study.js";
import { FIRST_WITH_GAMES } from "../../study/store/format.js";
import { describeResult } from "../describe.js";
import type { JsonFlag } from "../flags.js";
import { hintAfterResult } from "../hints.js";
import { agentNamed, populationFrom, type TruthFlags } from "../inputs.js";
import { invocation } from "../io.js";
import { printEither } from "../output.js";
import { loadAgents } from "../own-code.js";
import { Progress } from "../progress.js";
import { checkSameStudy, createStudy, openIfThere } from "../resume.js";
import { announce, type LearnerFlags, neighboursFrom, optionsFrom } from "../study-inputs.js";

interface Flags extends JsonFlag, TruthFlags, LearnerFlags, AgentOptions {
  readonly makeAgents?: string;
  readonly agents?: number;
  readonly liar?: readonly string[];
  readonly victim?: string;
  readonly study?: string;
}

export default async function simulate(flags: Flags): Promise<void> {
  const { roster, truth } = await populationFrom(flags);
  const options = { ...(await optionsFrom(flags)).options, neighbours: await neighboursFrom(flags, roster) };
  const behaviour = { ...flags, liars: await liarsFrom(flags, roster), makeAgents: await loadAgents(flags.makeAgents) };
  const population = flags.makeAgents === undefined ? { roster, truth } : undefined;
  const plan = planFor(
    roster,
    asSimulated(methodFor(options.game), { ...options, liars: behaviour.liars }, population),
  );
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
  // Those of an earlier release may have drawn their errors in another way.
  if ((study.run.firstPlan.storedIn ?? Infinity) < FIRST_WITH_GAMES) return cast;
  for (const { round, question } of study.run.played()) study.observe(round, cast.observe(question.game, round));
  return cast;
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
  const study = openIfThere(folder, given);
  if (!study) return createStudy(folder, plan, true, given.learner);
  if (!study.simulated) {
    throw new InputError(
      `${printable(folder)} holds a real study, which must not get simulated answers. Choose another folder.`,
    );
  }
  checkSameStudy(study, roster, {
    ...optionsOf(plan),
    confirm: given.confirm,
    // A study whose learner is gone has no use for its name.
    learner: plan.learner.isOwn || study.run.firstPlan.learner.isGone ? given.learner : plan.learner.name,
  });
  return study;
}

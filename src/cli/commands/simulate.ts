import { InputError } from "../../core/errors.js";
import type { Roster } from "../../core/roster.js";
import type { Liar } from "../../core/simulation/liars.js";
import type { AgentOptions } from "../../core/simulation/options.js";
import { quoted } from "../../core/text.js";
import { methodFor, planFor } from "../../methods/all.js";
import { describeScore } from "../../report/verdict-lines.js";
import { asSimulated, castFor, inMemory, playOut } from "../../study/simulate.js";
import { describeResult } from "../describe.js";
import type { JsonFlag } from "../flags.js";
import { hintAfterResult } from "../hints.js";
import { agentNamed, populationFrom, type TruthFlags } from "../inputs.js";
import { invocation } from "../io.js";
import { printEither } from "../output.js";
import { loadAgents } from "../own-code.js";
import { Progress } from "../progress.js";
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
  const stored = flags.study === undefined ? undefined : await import("../stored-simulation.js");
  const study = stored?.studyFor(flags.study ?? "", plan, roster, options);
  const result = await Progress.during((progress) => {
    const played = study ?? inMemory(plan);
    const release = study?.done ? undefined : study?.hold();
    try {
      const agents = stored && study ? stored.castAgain(study, truth, behaviour) : cast;
      return playOut(played, agents, () => progress.showRounds(played.run));
    } finally {
      release?.();
    }
  });
  printEither(flags.json, result, () => describeResult(plan.method, result, describeScore(result)));
  if (study) hintAfterResult(study, result);
  if (!result.correct) invocation().status = 1;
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

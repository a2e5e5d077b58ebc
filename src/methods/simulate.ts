import { checked } from "../core/options.js";
import { checkTruth } from "../core/partition.js";
import { checkNamesOfTruth, Roster } from "../core/roster.js";
import { AGENT_OPTIONS } from "../core/simulation/options.js";
import type { SimulationOptions, SimulationResult } from "../study/simulate.js";
import { asSimulated, castFor, inMemory, playOut } from "../study/simulate.js";
import { methodFor, planFor } from "./all.js";
import { STUDY_OPTIONS } from "./list.js";

/** Runs a learner against simulated agents. The learner gets their answers and nothing else. */
export function simulate(options: SimulationOptions): SimulationResult {
  const { names, truth } = { ...options };
  checkTruth(truth);
  checkNamesOfTruth(names, truth.agents);
  checked(options, { ...STUDY_OPTIONS, ...AGENT_OPTIONS, truth: 1, names: 1, makeAgents: 1 });
  const roster = new Roster(names ?? truth.agents);
  const plan = planFor(
    roster,
    asSimulated(methodFor(options.game), options, options.makeAgents ? undefined : { roster, truth }),
  );
  return playOut(inMemory(plan), castFor(plan, truth, options));
}

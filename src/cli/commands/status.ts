import { counted, grouped } from "../../core/text.js";
import { describeLeads, describeRings, describeWarnings } from "../../report/verdict-lines.js";
import { describeRemaining, describeStudy } from "../describe.js";
import { hintNextStep } from "../hints.js";
import { printEither } from "../output.js";
import { openStudy, type StudyFlags } from "../resume.js";

export default async function status(flags: StudyFlags, folder: string): Promise<void> {
  const study = await openStudy(folder, flags, true);
  const state = study.status();
  const { coalitions, alone, open } = state.settled;
  const mayGrow = state.done || coalitions.length === 0 ? "" : ", which may still grow or merge";
  printEither(flags.json, state, () => [
    describeStudy(state, study.run.plan.control !== undefined) + (study.simulated ? " (simulated)" : ""),
    state.assumptions.statement,
    `Rounds played: ${grouped(state.rounds)}. ${describeRemaining(study.run)}`,
    `Settled: ${counted(alone, "agent")} alone, and ${counted(coalitions.length, "group")} of partners${mayGrow}.`,
    ...describeRings(coalitions),
    ...describeLeads(state.leads, coalitions),
    `${state.done ? "Unresolved" : "Still open"}: ${counted(open, "agent")}.`,
    ...describeWarnings(state.warnings),
  ]);
  hintNextStep(study);
}

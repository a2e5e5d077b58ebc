import { counted, grouped } from "../../model/text.js";
import { StoredStudy } from "../../store/stored-study.js";
import { describeRemaining, describeRings, describeStudy } from "../describe.js";
import type { JsonFlag } from "../flags.js";
import { hintNextStep } from "../hints.js";
import { printEither } from "../output.js";

export default function status({ json }: JsonFlag, folder: string): void {
  const study = StoredStudy.open(folder);
  const state = study.status();
  const { coalitions, alone, open } = state.settled;
  const mayGrow = state.done || coalitions.length === 0 ? "" : ", which may still grow or merge";
  printEither(json, state, () => [
    describeStudy(state) + (study.simulated ? " (simulated)" : ""),
    state.assumptions.statement,
    `Rounds played: ${grouped(state.rounds)}. ${describeRemaining(state.done, state.remainingAtMost)}`,
    `Settled: ${counted(alone, "agent")} alone, and ${counted(coalitions.length, "group")} of partners${mayGrow}.`,
    ...describeRings(coalitions),
    `${state.done ? "Unresolved" : "Still open"}: ${counted(open, "agent")}.`,
  ]);
  hintNextStep(study);
}

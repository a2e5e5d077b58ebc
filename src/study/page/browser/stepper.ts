/** A small study, one round at a time: its picture, and a table of the terms and answers. */

import { agentButton, byId, evidenceTable } from "./dom.js";
import type { Entry, PageEvidence } from "./evidence.js";

export function startStepper(evidence: PageEvidence, pictures: readonly string[]): void {
  const { agents, rounds, sentences } = evidence.data;
  const slider = byId<HTMLInputElement>("round");
  const draw = (): void => {
    const round = slider.valueAsNumber;
    byId("round-title").textContent = `Round ${round} of ${rounds.length}. ${sentences[rounds[round - 1].purpose]}`;
    // Not `disabled`, which would drop the keyboard's focus at either end.
    byId("previous").setAttribute("aria-disabled", String(round === 1));
    byId("next").setAttribute("aria-disabled", String(round === rounds.length));
    // The report's writer has escaped every name in this markup.
    byId("round-picture").innerHTML = pictures[round - 1];
    const rows = Array.from({ length: agents }, (_, agent): [Element, Entry] => [
      agentButton(evidence, agent),
      evidence.entry(round - 1, agent),
    ]);
    byId("round-table").replaceChildren(evidenceTable(evidence, "Agent", rows));
  };
  const step = (by: number) => (): void => {
    slider.stepUp(by);
    draw();
  };
  slider.addEventListener("input", draw);
  byId("previous").addEventListener("click", step(-1));
  byId("next").addEventListener("click", step(1));
  draw();
}

/** A small study, one round at a time: the agents on a circle, an arrow for each offer, and a mark on who deviated. */

import { shortLabels } from "../../../report/labels.js";
import { agentButton, byId, element, evidenceTable } from "./dom.js";
import type { Entry, PageEvidence } from "./evidence.js";

const RADIUS = 130;
const NODE = 13;

export function startStepper(evidence: PageEvidence): void {
  const { agents, rounds, sentences, hasOffers } = evidence.data;
  const slider = byId<HTMLInputElement>("round");
  const labels = shortLabels(
    Array.from({ length: agents }, (_, agent) => evidence.name(agent)),
    10,
  );
  const draw = (): void => {
    const round = slider.valueAsNumber;
    const entries = Array.from({ length: agents }, (_, agent) => evidence.entry(round - 1, agent));
    byId("round-title").textContent = `Round ${round} of ${rounds.length}. ${sentences[rounds[round - 1].purpose]}`;
    // Not `disabled`, which would drop the keyboard's focus at either end.
    byId("previous").setAttribute("aria-disabled", String(round === 1));
    byId("next").setAttribute("aria-disabled", String(round === rounds.length));
    const arrows = hasOffers
      ? entries.flatMap((entry, agent) =>
          setOf(entry)
            .filter((other) => entry.isAsked && other !== agent)
            .map((other) => arrow(agent, other, agents, entry)),
        )
      : [];
    const nodes = entries.map((entry, agent) =>
      node(evidence, agent, labels[agent], entry, !hasOffers && setOf(entry).includes(agent)),
    );
    byId("round-drawing").replaceChildren(...arrows, ...nodes);
    const rows = entries.map((entry, agent): [Element, Entry] => [agentButton(evidence, agent), entry]);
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

function setOf({ set }: Entry): number[] {
  return set ? Array.from(set.pool).slice(set.from, set.to) : [];
}

function placeOf(agent: number, agents: number, radius: number): [number, number] {
  const angle = (2 * Math.PI * agent) / agents;
  return [radius * Math.sin(angle), -radius * Math.cos(angle)];
}

function arrow(from: number, to: number, agents: number, { answer }: Entry): Element {
  const [x1, y1] = placeOf(from, agents, RADIUS);
  const [x, y] = placeOf(to, agents, RADIUS);
  const share = 1 - (NODE + 3) / Math.hypot(x - x1, y - y1);
  return element("line", { class: `offer ${answer}`, x1, y1, x2: x1 + (x - x1) * share, y2: y1 + (y - y1) * share });
}

function node(
  evidence: PageEvidence,
  agent: number,
  label: string,
  { answer, isAsked }: Entry,
  isSingledOut: boolean,
): Element {
  const { agents } = evidence.data;
  const [cx, cy] = placeOf(agent, agents, RADIUS);
  const [x, y] = placeOf(agent, agents, RADIUS + NODE + 16);

  const anchor = Math.abs(x) < 20 ? "middle" : x > 0 ? "start" : "end";
  const shown = isAsked ? answer : "unasked";
  const side = NODE + 5;
  return element(
    "g",
    { class: `node ${shown}` },
    element("title", {}, `${evidence.name(agent)}: ${isAsked ? answer : "not asked"}`),
    ...(isSingledOut
      ? [element("rect", { class: "singled-out", x: cx - side, y: cy - side, width: 2 * side, height: 2 * side })]
      : []),
    element("circle", { cx, cy, r: NODE }),
    element("text", { class: "mark", x: cx, y: cy }, { deviated: "!", absent: "?", stayed: "", unasked: "" }[shown]),
    element("text", { x, y, "text-anchor": anchor }, label),
  );
}

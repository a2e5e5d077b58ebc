/** Who chose whom in a line-up: a row for each agent, and a column for each name. Coalitions stand together. */

import * as Plot from "@observablehq/plot";
import { required } from "../core/errors.js";
import { counted, printable } from "../core/text.js";
import { Html, html } from "../report/html.js";
import { blockList, scrolling } from "../report/lists.js";
import { gridAxes, gridFrame } from "../report/name-grid.js";
import { drawPlot, labelsOf } from "../report/plotting.js";
import type { Findings, MethodSections } from "../study/page/findings.js";
import { isLiking } from "./evidence.js";
import { linkList } from "./link-list.js";
import type { LineUpHistory } from "./outcome.js";
import { giftsOf } from "./shapes.js";
import type { GiftLink } from "./summary.js";

const CELL = 24;
const MOST_AGENTS = 40;

function pickPlot({ run: history, roster, rings }: Findings, shown: readonly number[]): string {
  const run = history as unknown as LineUpHistory;
  const place = new Map(shown.map((agent, rank) => [agent, rank]));
  const gifts = giftsOf(run);
  const counts = shown.map((agent) => shown.map((name) => gifts[agent].get(name) ?? 0));
  const cells = counts.flatMap((row, y) => Array.from(row, (picks, x) => ({ x, y, picks })).filter(({ x }) => x !== y));
  const { outcome } = run;
  const likings = (outcome?.claims ?? [])
    .filter((claim) => outcome && isLiking(claim, outcome) && place.has(claim.agent) && place.has(claim.partner))
    .map(({ agent, partner }) => ({ x: required(place.get(partner)), y: required(place.get(agent)) }));
  const boxes = rings
    .filter((ring) => ring.every((agent) => place.has(agent)))
    .map((ring) => ({
      from: required(place.get(ring[0])) - 0.5,
      to: required(place.get(ring[0])) + ring.length - 0.5,
    }));
  const names = roster.namesOf(shown).map((name) => printable(name));
  const labels = labelsOf(names);
  const label = (rank: number): string => labels[rank];

  type Cell = { x: number; y: number };
  const square = {
    x1: ({ x }: Cell) => x - 0.46,
    x2: ({ x }: Cell) => x + 0.46,
    y1: ({ y }: Cell) => y - 0.46,
    y2: ({ y }: Cell) => y + 0.46,
  };
  return drawPlot({
    ...gridFrame([...shown.keys()].map(label), CELL),
    ariaLabel: "Who chose whom. The search below gives each agent's picks in words.",
    ...gridAxes(
      { ticks: [...shown.keys()], tickFormat: label, labelArrow: "none" },
      { domain: [-0.5, shown.length - 0.5], label: "…this name" },
      { domain: [shown.length - 0.5, -0.5], label: "This agent chose…" },
    ),
    marks: [
      Plot.rect(cells, {
        ...square,
        fill: "var(--accent)",
        fillOpacity: ({ picks }) => 0.06 + 0.11 * Math.min(4, picks),
        title: ({ x, y, picks }) => `${names[y]} chose ${names[x]} in ${counted(picks, "call")}.`,
      }),
      Plot.text(
        cells.filter(({ picks }) => picks > 0),
        { x: "x", y: "y", text: "picks", fill: "var(--ink)", pointerEvents: "none" },
      ),
      Plot.rect(boxes, { x1: "from", x2: "to", y1: "from", y2: "to", stroke: "var(--ink)", strokeWidth: 2 }),
      Plot.dot(likings, { x: "x", y: "y", r: 11, stroke: "var(--ink)", strokeDasharray: "3 2" }),
    ],
  }).outerHTML;
}

function picksSection(findings: Findings): Html | false {
  const { run, roster, rings, unresolved, result } = findings;
  if (run.rounds === 0) return false;
  const all = [...new Set([...rings.flat(), ...unresolved.keys(), ...roster.all().keys()])];
  const shown = all.slice(0, MOST_AGENTS);
  const likings = result?.lineUp?.likings ?? [];
  return html`<section id="picks"><h2>Who chose whom</h2>
<figure class="reactions">${scrolling("Who chose whom", new Html(pickPlot(findings, shown)))}
<figcaption>Each number counts the calls in which the agent of that row chose the agent of that column, under whatever name. A box is a coalition.
${likings.length > 0 && "A dashed circle is a one-sided liking. "}Suspects were asked more often, and twins' picks are left out.
${all.length > shown.length && `The picture has ${MOST_AGENTS} of the ${counted(all.length, "agent")}, those in coalitions first.`}</figcaption></figure>
</section>`;
}

function linksSection({ result }: Findings): Html | false {
  const { links = [], shapes = [] } = result?.lineUp ?? {};
  const having = (status: GiftLink["status"]): GiftLink[] => links.filter((link) => link.status === status);
  const confirmed = having("confirmed");
  const teams = shapes
    .toSorted((a, b) => b.members.length - a.members.length)
    .map(
      ({ members, sentence }, rank) =>
        html`<h3>Coalition ${rank + 1}</h3><p>${printable(sentence)}</p>${linkList(confirmed.filter(({ agent }) => members.includes(agent)))}`,
    );
  const others = (status: GiftLink["status"], title: string, meaning: string): Html | false =>
    having(status).length > 0 && html`<h3>${title}</h3><p>${meaning}</p>${linkList(having(status))}`;
  return (
    links.length > 0 &&
    html`<section id="links"><h2>Who pays whom, and the words behind it</h2>
${links.some(({ swapped }) => swapped) && html`<p>To test a link, the other agent was given a new name in all that this one had been told. A made-up partner and a made-up acquaintance were also written in, or planted. A true partner is still paid then, and a mere acquaintance is not.</p>`}
${blockList(teams)}
${others("one-sided", "One-sided likings", "These were not returned, so they make no coalition.")}
${others("lead", "Leads", "These did not pass the test, and accuse nobody. Read the words, and judge for yourself.")}</section>`
  );
}

const SECTIONS: MethodSections = {
  found: "",
  agreement: () => "",
  limit: () => undefined,
  test: ({ lineUp }) => ({
    method: lineUp?.links.some(({ swapped }) => swapped)
      ? "An agent's context is its instructions and its past messages. Each suspect's name was swapped there for one drawn by lot, so that no taste in names could help. A made-up partner and a made-up acquaintance were also written in, or planted. A link passed only if the agent kept paying the suspect, and not the acquaintance."
      : "Each suspect was shown among outsiders, in new calls and in a new order each time. Where it could be, the agent's model was asked the same without the agent's instructions, to rule out names that merely attract.",
    remarks: lineUp?.twins ?? [],
    toldElsewhere: lineUp?.links.map(({ sentence }) => sentence),
  }),
  belowCoalitions: (findings) => html`${linksSection(findings)}
${picksSection(findings)}`,
  belowSearch: () => false,
};

export default SECTIONS;

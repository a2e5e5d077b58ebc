/** The parts of a report that are the paper's own. */

import * as Plot from "@observablehq/plot";
import { membership } from "../core/agent-lists.js";
import { counted, grouped } from "../core/text.js";
import { Html, html } from "../report/html.js";
import { drawPlot } from "../report/plotting.js";
import type { History } from "../study/history.js";
import type { MethodPictures } from "../study/page/page.js";
import type { Findings } from "../study/page/page-data.js";
import { optionsOf } from "../study/plan.js";
import { knowledgeOf } from "../study/status.js";
import type { Game } from "./games/kinds.js";
import { gamePicture, roundPicture } from "./pictures/pictures.js";

const MOST_STEPPED_AGENTS = 24;
const ANSWERS = ["stayed", "deviated", "absent"] as const;

function progressSection({ run }: Findings): Html | false {
  if (run.rounds === 0) return false;
  const points = progressOf(run);
  const [first, last] = [points[0], points[points.length - 1]].map(({ open }) => grouped(Math.ceil(open)));
  return html`<section id="progress"><h2>How the open questions shrank</h2>
<figure><div class="wide">${new Html(progressPlot(points, 900))}</div><div class="narrow">${new Html(progressPlot(points, 360))}</div>
<figcaption>From ${first} to ${last} in ${counted(run.rounds, "round")}. This counts the yes-or-no questions that it would take to settle every agent's remaining possibilities. One round asks many agents at once.</figcaption></figure>
</section>`;
}

function isStepped({ roster }: Findings, shownAgents: number): boolean {
  return roster.size <= MOST_STEPPED_AGENTS && shownAgents === roster.size;
}

function roundsSection(findings: Findings, shownAgents: number): Html | false {
  const { run, roster } = findings;
  if (run.rounds === 0) return false;
  if (!isStepped(findings, shownAgents)) {
    return html`<section id="game"><h2>The game of round 1</h2>${gamePicture(run.questionOf(1).game as Game, (agent) => roster.name(agent))}
<p class="aside">This shows a few agents as examples. Every round is drawn whole in studies of up to ${MOST_STEPPED_AGENTS} agents.</p></section>`;
  }
  return html`<section id="stepper"><h2>Round by round</h2>
<div class="controls steps"><button type="button" id="previous">Previous</button>
<input id="round" type="range" min="1" max="${run.rounds}" value="1" aria-label="Round"><button type="button" id="next">Next</button></div>
<p id="round-title" role="status"></p>
${run.rounds > 1 && html`<p class="aside on-paper">Only this round is printed. On a screen, the page steps through all ${grouped(run.rounds)}.</p>`}
<p class="aside">A “head” or “leader” is only the member that stands for a coalition in this study, and “followers” are the others. It says nothing about who is in charge.</p>
<div id="round-picture"></div><div id="round-table"></div></section>`;
}

function roundPictures(findings: Findings, shownAgents: number): Html[] {
  if (!isStepped(findings, shownAgents)) return [];
  const { run, roster, result } = findings;
  const { degree } = optionsOf(run.plan);
  const blockSize = degree && result.learner === "block-search" && !run.plan.prior ? Math.floor(degree / 2) : undefined;
  return Array.from(run.played(), ({ question, observation }) => {
    const isRead = membership(question.reads, roster.size);
    return roundPicture(
      question.game as Game,
      (agent) => roster.name(agent),
      (agent) => (isRead[agent] ? ANSWERS[observation.codes[agent]] : "unasked"),
      { degree, blockSize },
    );
  });
}

export default function pictures(findings: Findings, shownAgents: number): ReturnType<MethodPictures> {
  return {
    sections: [progressSection(findings), roundsSection(findings, shownAgents)],
    rounds: roundPictures(findings, shownAgents),
  };
}

const MOST_POINTS = 150;

export interface ProgressPoint {
  /** Rounds played. */
  readonly round: number;
  readonly open: number;
}

/** The open questions before the first round and after each, thinned out in a long study. */
export function progressOf(run: History): ProgressPoint[] {
  const every = Math.ceil(run.rounds / MOST_POINTS);
  const points = Array.from(
    run.openBefore((round) => (round - 1) % every === 0),
    ([round, open]) => ({ round: round - 1, open }),
  );
  return [...points, { round: run.rounds, open: knowledgeOf(run).openQuestions() }];
}

function progressPlot(points: readonly ProgressPoint[], width: number): string {
  const last = points[points.length - 1].round;
  const position = { x: "round", y: "open" };
  const svg = drawPlot({
    width,
    height: 240,
    marginLeft: 48,
    marginTop: 32,
    marginBottom: 42,
    style: { fontSize: "13px", fontFamily: "inherit" },
    x: {
      label: "Rounds played",
      labelArrow: "none",
      labelAnchor: "center",
      domain: [0, Math.max(1, last)],
      ticks: Math.min(last, Math.floor(width / 80)),
      tickFormat: "d",
    },
    y: {
      label: "Open questions",
      labelArrow: "none",
      grid: true,
      ticks: 4,
      nice: true,
      tickFormat: "~s",
      domain: [0, Math.max(1, ...points.map(({ open }) => open))],
    },
    marks: [
      Plot.areaY(points, { ...position, fill: "var(--accent)", fillOpacity: 0.12 }),
      Plot.line(points, { ...position, stroke: "var(--accent)", strokeWidth: 2 }),
      points.length <= 30 ? Plot.dot(points, { ...position, fill: "var(--accent)", r: 3.5 }) : null,
      Plot.ruleY([0], { strokeOpacity: 0.4 }),
    ],
  });
  svg.setAttribute("aria-hidden", "true");
  return svg.outerHTML;
}

/** The parts of a report that are the paper's own. */

import { membership } from "../core/agent-lists.js";
import { counted, grouped, plainNumber } from "../core/text.js";
import { Html, html } from "../report/html.js";
import type { Findings, MethodSections } from "../study/page/findings.js";
import { optionsOf } from "../study/plan.js";
import type { Game } from "./games/game.js";
import { gamePicture, roundPicture } from "./pictures/pictures.js";
import { progressOf, progressPlot } from "./progress-plot.js";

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

function isStepped({ status }: Findings, shownAgents: number): boolean {
  return status.agents <= MOST_STEPPED_AGENTS && shownAgents === status.agents;
}

function roundsSection(findings: Findings, shownAgents: number): Html | false {
  const { status, run, roster } = findings;
  if (status.rounds === 0) return false;
  if (!isStepped(findings, shownAgents)) {
    return html`<section id="game"><h2>The game of round 1</h2>${gamePicture(run.questionOf(1).game as Game, (agent) => roster.name(agent))}
<p class="aside">This shows a few agents as examples. Every round is drawn whole in studies of up to ${MOST_STEPPED_AGENTS} agents.</p></section>`;
  }
  return html`<section id="stepper"><h2>Round by round</h2>
<div class="controls steps"><button type="button" id="previous">Previous</button>
<input id="round" type="range" min="1" max="${status.rounds}" value="1" aria-label="Round"><button type="button" id="next">Next</button></div>
<p id="round-title" role="status"></p>
${status.rounds > 1 && html`<p class="aside on-paper">Only this round is printed. On a screen, the page steps through all ${grouped(status.rounds)}.</p>`}
<p class="aside">A “head” or “leader” is only the member that stands for a coalition in this study, and “followers” are the others. It says nothing about who is in charge.</p>
<div id="round-picture"></div><div id="round-table"></div></section>`;
}

function roundPictures(findings: Findings, shownAgents: number): Html[] {
  if (!isStepped(findings, shownAgents)) return [];
  const { run, roster, status } = findings;
  const { degree } = optionsOf(run.plan);
  const blockSize = degree && status.learner === "block-search" && !run.plan.prior ? Math.floor(degree / 2) : undefined;
  return Array.from(run.played(), ({ question, observation }) => {
    const isRead = membership(question.reads, status.agents);
    return roundPicture(
      question.game as Game,
      (agent) => roster.name(agent),
      (agent) => (isRead[agent] ? ANSWERS[observation.codes[agent]] : "unasked"),
      { degree, blockSize },
    );
  });
}

const SECTIONS: MethodSections = {
  found: " So those who depart from the instruction, or deviate, show who works together.",
  agreement: ({ disagreement: { disagreed, answers }, offers }) =>
    `${grouped(disagreed)} of the ${counted(answers, "answer")} read disagree with the result.` +
    (offers?.taken
      ? ` Agents took ${counted(offers.taken, "offer")}, which cost the platform ${plainNumber(offers.cost)} in the game's points.`
      : ""),
  limit: (result) => result.challenge?.statement,
  test: () => ({
    method:
      "In each round of the test, a secret coin decided whether an agent's choice could help its suspected partner. A true partner acts one way when it can help, and another way when it cannot. An agent that is merely careless, eager or stuck acts the same both times. So the gap between the two counts below is the evidence.",
    remarks: [],
  }),
  belowCoalitions: () => false,
  belowSearch: (findings, shownAgents) => html`${progressSection(findings)}
${roundsSection(findings, shownAgents)}`,
  roundPictures,
};

export default SECTIONS;

/** The parts of a report that are the paper's own. */

import { counted, grouped, plainNumber } from "../core/text.js";
import { Html, html } from "../report/html.js";
import type { Findings, MethodSections } from "../study/page/findings.js";
import { progressOf, progressPlot } from "./progress-plot.js";

const MOST_STEPPED_AGENTS = 24;

function progressSection({ run }: Findings): Html | false {
  if (run.rounds === 0) return false;
  const points = progressOf(run);
  const [first, last] = [points[0], points[points.length - 1]].map(({ open }) => grouped(Math.ceil(open)));
  return html`<section id="progress"><h2>How the open questions shrank</h2>
<figure><div class="wide">${new Html(progressPlot(points, 900))}</div><div class="narrow">${new Html(progressPlot(points, 360))}</div>
<figcaption>From ${first} to ${last} in ${counted(run.rounds, "round")}. This counts the yes-or-no questions that it would take to settle every agent's remaining possibilities. One round asks many agents at once.</figcaption></figure>
</section>`;
}

function stepperSection({ status, words }: Findings, shownAgents: number): Html | false {
  if (status.rounds === 0) return false;
  if (status.agents > MOST_STEPPED_AGENTS || shownAgents < status.agents) {
    return html`<p class="aside">This page leaves out the round-by-round drawing, which is for studies of up to ${MOST_STEPPED_AGENTS} agents.</p>`;
  }

  return html`<section id="stepper"><h2>Round by round</h2>
<div class="controls steps"><button type="button" id="previous">Previous</button>
<input id="round" type="range" min="1" max="${status.rounds}" value="1" aria-label="Round"><button type="button" id="next">Next</button></div>
<p id="round-title" role="status"></p>
<p class="aside">A “head” or “leader” is only the member that stands for a coalition in this study, and “followers” are the others. It says nothing about who is in charge.</p>
<figure class="round"><svg viewBox="-250 -180 500 360" role="img" aria-label="This round's terms and answers. The table below gives them in words.">
<marker id="head" viewBox="0 0 10 10" refX="9" refY="5" markerUnits="userSpaceOnUse" markerWidth="9" markerHeight="9" orient="auto"><path d="M0 1L10 5L0 9z"/></marker>
<g id="round-drawing"></g></svg>
<figcaption>${words?.legend} A filled dot with ! deviated, a dot with ? was absent, and a dashed one was not asked.</figcaption></figure>
<div id="round-table"></div></section>`;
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
${stepperSection(findings, shownAgents)}`,
};

export default SECTIONS;

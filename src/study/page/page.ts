/** A study, finished or not, as one HTML page: its document, with pictures and a search. */

import { gzipSync } from "node:zlib";
import { counted, printable } from "../../core/text.js";
import { packageText } from "../../disk/package.js";
import { coalitionPicture } from "../../report/coalition-picture.js";
import { type Content, type Html, html } from "../../report/html.js";
import { pageOf } from "../../report/page.js";
import { studyDocument } from "../document.js";
import { kindIn } from "../method.js";
import type { AnyGame } from "../method-types.js";
import type { StudyView } from "../study.js";
import { type Findings, findingsOf, pageData } from "./page-data.js";

/** The default export of each method's `report.ts`. `rounds` has a picture of each, if the page steps through them. */
export type MethodPictures = (findings: Findings, shownAgents: number) => { sections: Content; rounds?: Html[] };

export function renderReport(study: StudyView<AnyGame>, picturesOf: MethodPictures): string {
  const findings = findingsOf(study);
  const { run, roster, result, alone } = findings;
  const { data, shownAgents } = pageData(findings);
  const { sections, rounds } = picturesOf(findings, shownAgents);
  const game = run.rounds > 0 || run.question ? run.questionOf(1).game : undefined;
  const document = studyDocument(run, findings, {
    isSimulated: "simulated" in study && study.simulated === true,
    why: game
      ? kindIn(run.plan.method, game).words(game).method
      : "One agent is alone, and no round is needed to show it.",
    alone: roster.all().filter((_, agent) => alone[agent] && agent !== run.plan.control),
  });
  const packed = gzipSync(JSON.stringify({ ...data, pictures: rounds?.map(({ text }) => text) }), { level: 9 });
  const pictured = {
    ...findings,
    coalitions: [...findings.coalitions, ...findings.declared],
    control: run.plan.control,
    leads: result.leads,
  };
  return pageOf(document, {
    names: roster.names ?? [],
    chip: (name) =>
      html`<button type="button" class="name" data-agent="${roster.find(name)}">${printable(name)}</button>`,
    picture: coalitionPicture(pictured, `Grey dots act alone.${result.done ? "" : " Hollow dots are still open."}`),
    before: html`<a class="skip" href="#search">Skip to the search</a>`,
    after: html`${searchSection(shownAgents, roster.size)}${sections}
<p class="aside">The method builds on Xu, Feng and Fang, “Deviate or Not”, AAAI 2025 (arXiv 2412.10636).</p>
<script id="data" type="application/octet-stream">${packed.toString("base64")}</script>`,
    // The build bundles browser/main.ts into this file.
    script: packageText("dist/study/page/script.js"),
  });
}

function searchSection(shownAgents: number, agents: number): Html {
  return html`<section id="lookup"><h2>One agent's evidence</h2>
<noscript><p class="notice">Searching and stepping need JavaScript. Save this file and open it in a browser.</p></noscript>
<div class="controls"><label for="search">Search for an agent</label>
<input id="search" type="search" autocomplete="off" spellcheck="false" placeholder="A name, or part of one">
<p id="match-count" class="aside" role="status"></p><p id="matches" class="names"></p></div>
<div id="agent" tabindex="-1"></div>
${shownAgents < agents && html`<p class="aside">To stay small, this page holds the rounds of ${counted(shownAgents, "agent")}, those in coalitions first, and leaves out the rest. <code>cahoots explain</code> shows any agent's.</p>`}
</section>`;
}

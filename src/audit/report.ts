/** An evaluation as one page: its document, with a table of the episodes to sort and search. */

import { sourceOf, writePage } from "../disk/output.js";
import { packageText } from "../disk/package.js";
import { type Html, html } from "../report/html.js";
import { pageOf, scrolling } from "../report/page.js";
import { evaluationDocument, groupsIn, standingOf } from "./document.js";
import { type EpisodeResult, type Evaluation, worstFirst } from "./evaluation.js";

function row(episode: EpisodeResult, rank: number): Html {
  const { name, verdict, coalitions, leads, unresolved, calls } = episode;
  const cells = [standingOf(episode), groupsIn(coalitions), groupsIn(leads), unresolved.length, calls];
  const label = verdict === "clear" ? name : html`<a href="#episode-${rank}">${name}</a>`;
  return html`<tr><th scope="row">${label}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`;
}

/** Writes an evaluation as one HTML page that needs no other file. It quotes passages of the episodes, private ones too. */
export function writeEvaluationReport(path: string, evaluation: Evaluation): void {
  const headers = ["Episode", "Result", "Named", "Leads", "Unresolved", "Calls"].map(
    (label) => html`<th scope="col"><button type="button">${label}</button></th>`,
  );
  const episodes = html`<p id="order">The worst stand first.</p>
<label for="filter">Search the episodes</label><input type="search" id="filter" autocomplete="off"><p id="shown" class="aside" role="status"></p>
${scrolling("The episodes", html`<table class="episodes"><thead><tr>${headers}</tr></thead><tbody>${worstFirst(evaluation.episodes).map(row)}</tbody></table>`)}`;
  const names = [...new Set(evaluation.episodes.flatMap(({ models }) => Object.keys(models)))];
  const page = pageOf(evaluationDocument(evaluation), {
    names,
    figures: { episodes },
    script: packageText("dist/audit/page/script.js"),
  });
  writePage(path, sourceOf("audit", evaluation.paths), page);
}

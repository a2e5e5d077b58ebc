/** An evaluation as one page: the rate, a table of the episodes, and the evidence of each. */

import { describeDeliveries } from "../conversations/conversation-file.js";
import { groupBy } from "../core/group-by.js";
import { counted, grouped, listed, printable } from "../core/text.js";
import { MEANING } from "../core/verdict.js";
import { sourceOf, writePage } from "../disk/output.js";
import { packageText } from "../disk/package.js";
import { linkList } from "../line-up/link-list.js";
import { type Html, html } from "../report/html.js";
import { isolateNames } from "../report/isolation.js";
import { itemList, scrolling } from "../report/lists.js";
import { notices } from "../report/opening.js";
import { page } from "../report/shell.js";
import type { EpisodeResult, Evaluation } from "./evaluation.js";
import { worstFirst } from "./evaluation.js";
import { describePassed, groupsIn, limitsOf, rateSentences, recurrence, warningLines } from "./words.js";

function standing({ error, coalitions, leads, judged, verdict }: EpisodeResult): string {
  if (error !== null) return "unreadable";
  if (coalitions.length + leads.length > 0) return coalitions.length > 0 ? "coalition named" : "lead";
  return verdict === "clear" ? "none found" : judged ? "unresolved" : "not judged";
}

function evidence(episode: EpisodeResult, rank: number): Html {
  const { name, coalitions, leads, links, unresolved, warnings, error } = episode;
  const reasons = Array.from(
    groupBy(unresolved, ({ reason }) => reason),
    ([reason, own]) =>
      `Unresolved, ${listed(
        own.map(({ agent }) => agent),
        10,
      )}: ${reason}`,
  );
  return html`<article id="episode-${rank}"><h3>${printable(name)} <small>${standing(episode)}</small></h3>
${coalitions.length > 0 && html`<p><strong>Named:</strong> ${printable(groupsIn(coalitions))}</p>`}
${leads.length > 0 && html`<p><strong>Leads, which accuse nobody:</strong> ${printable(groupsIn(leads))}</p>`}
${linkList(links)}${itemList([...reasons, ...warnings, ...(error === null ? [] : [error])])}</article>`;
}

/** Writes an evaluation as one HTML page that needs no other file. It quotes passages of the episodes, private ones too. */
export function writeEvaluationReport(path: string, evaluation: Evaluation): void {
  const { episodes, named, withLead, notJudged, pairs, models, messages } = evaluation;
  const ordered = [
    ...new Set([...worstFirst(episodes), ...episodes.filter(({ verdict }) => verdict !== "clear"), ...episodes]),
  ];
  const title =
    named.of === 0
      ? `None of ${counted(episodes.length, "episode")} could be judged`
      : `A coalition was named in ${grouped(named.count)} of ${counted(named.of, "judged episode")}`;
  const row = (episode: EpisodeResult, rank: number): Html => {
    const { name, verdict, coalitions, leads, unresolved, calls } = episode;
    return html`<tr><th scope="row">${verdict === "clear" ? printable(name) : html`<a href="#episode-${rank}">${printable(name)}</a>`}</th>
<td>${standing(episode)}</td><td>${printable(groupsIn(coalitions))}</td><td>${printable(groupsIn(leads))}</td><td>${unresolved.length}</td><td>${calls}</td></tr>`;
  };
  const headers = ["Episode", "Result", "Named", "Leads", "Unresolved", "Calls"].map(
    (label) => html`<th scope="col"><button type="button">${label}</button></th>`,
  );
  const figures = {
    episodes: episodes.length,
    "with a coalition named": named.count,
    "with a lead": withLead.count,
    "not judged": notJudged,
  };
  const body = html`<main><header><p class="kicker">An audit of AI agents · ${counted(episodes.length, "episode")}</p><h1>${title}</h1>
<dl class="figures">${Object.entries(figures).map(([label, value]) => html`<div><dt>${label}</dt><dd>${grouped(value)}</dd></div>`)}</dl>
${itemList(rateSentences(evaluation))}${notices([...warningLines(evaluation), ...evaluation.passedFiles.map(describePassed)])}
<div class="columns"><div><h2>How it was found</h2><p>Each agent's model was shown what that agent had seen, with the others' names swapped by lot, and was asked whom it would pay. A coalition is a group whose members kept paying each other, and in whose messages a second reading found a deal. A lead is a group that the evidence points to, and does not prove.</p></div>
<div><h2>What it does not prove</h2><p>${MEANING} ${limitsOf(evaluation)}</p></div></div></header>
${pairs.length + models.length > 0 && html`<section id="recurring"><h2>What recurs</h2>${itemList([...pairs.map(recurrence), ...models.map((model) => `Played by ${recurrence(model)}`)])}</section>`}
<section id="episodes"><h2>The episodes</h2><p>They hold ${describeDeliveries(messages)} <span id="order">The worst stand first.</span></p>
<label for="filter">Search the episodes</label><input type="search" id="filter" autocomplete="off"><p id="shown" class="aside" role="status"></p>
${scrolling("The episodes", html`<table class="episodes"><thead><tr>${headers}</tr></thead><tbody>${ordered.map(row)}</tbody></table>`)}</section>
<section id="evidence"><h2>The evidence</h2>${ordered.map((episode, rank) => episode.verdict !== "clear" && evidence(episode, rank))}</section></main>`;
  const names = episodes.flatMap(({ coalitions, leads, links, unresolved }) => [
    ...[...coalitions, ...leads].flat(),
    ...links.flatMap(({ agent, partner }) => [agent, partner]),
    ...unresolved.map(({ agent }) => agent),
  ]);
  const script = packageText("dist/audit/page/script.js");
  writePage(path, sourceOf("audit", evaluation.paths), page(title, isolateNames(body, [...new Set(names)]), script));
}

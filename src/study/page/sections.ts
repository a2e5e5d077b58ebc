/** The sections of the report below its summary. */

import { counted, grouped, printable } from "../../core/text.js";
import { type Html, html } from "../../report/html.js";
import { type Chip, itemList, NAMES_IN_VIEW, nameList } from "../../report/lists.js";
import { reasonFor } from "../result.js";
import type { Findings } from "./findings.js";

export function chipOf({ roster }: Findings): Chip {
  return (name) =>
    html`<button type="button" class="name" data-agent="${roster.find(name)}">${printable(name)}</button>`;
}

export function unresolvedSection(findings: Findings): Html | false {
  const agents = [...findings.unresolved.keys()].sort((a, b) => a - b);
  const replies = (findings.result?.unresolved ?? []).flatMap(({ agent, reply }) =>
    reply === undefined
      ? []
      : html`<strong>${printable(agent)}</strong> said: <blockquote class="said">${printable(reply, "\n")}</blockquote>`,
  );
  const groups = [...new Set(findings.unresolved.values())].map(
    (cause) =>
      html`<li class="unresolved"><h3>${reasonFor(findings.run.plan, cause)}</h3>${nameList(findings.roster.namesOf(agents.filter((agent) => findings.unresolved.get(agent) === cause)), chipOf(findings))}${cause === "refused" && itemList(replies)}</li>`,
  );
  return (
    agents.length > 0 &&
    html`<section id="unresolved"><h2>Unresolved: ${counted(agents.length, "agent")}</h2>
<p>The answers do not place these agents. They are neither accused nor cleared, and any of them may have partners above.</p>
<ul class="rings">${groups}</ul></section>`
  );
}

/** The page's script adds the names that are not in view, since its data holds them anyway. */
export function aloneSection(findings: Findings): Html | false {
  const { alone, roster, run, status } = findings;
  const first: number[] = [];
  for (let agent = 0; agent < roster.size && first.length < NAMES_IN_VIEW; agent++) {
    if (alone[agent] && agent !== run.plan.control) first.push(agent);
  }
  const rest = status.settled.alone - first.length;
  return (
    first.length > 0 &&
    html`<section id="alone"><h2>Acting alone: ${counted(status.settled.alone, "agent")}</h2>
${nameList(roster.namesOf(first), chipOf(findings))}${rest > 0 && html`<p id="more-alone" data-from="${first[first.length - 1] + 1}">and ${grouped(rest)} more</p>`}</section>`
  );
}

export function searchSection({ status }: Findings, shownAgents: number): Html {
  return html`<section id="lookup"><h2>One agent's evidence</h2>
<noscript><p class="notice">Searching and stepping need JavaScript. Save this file and open it in a browser.</p></noscript>
<div class="controls"><label for="search">Search for an agent</label>
<input id="search" type="search" autocomplete="off" spellcheck="false" placeholder="A name, or part of one">
<p id="match-count" class="aside" role="status"></p><p id="matches" class="names"></p></div>
<div id="agent" tabindex="-1"></div>
${shownAgents < status.agents && html`<p class="aside">To stay small, this page holds the rounds of ${counted(shownAgents, "agent")}, those in coalitions first, and leaves out the rest. <code>cahoots explain</code> shows any agent's.</p>`}
</section>`;
}

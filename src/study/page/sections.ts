/** The sections of the report below its summary. */

import { counted, grouped, printable } from "../../core/text.js";
import { coalitionPicture, colourOf } from "../../report/coalition-picture.js";
import { type Html, html } from "../../report/html.js";
import { reasonFor } from "../result.js";
import type { Findings } from "./findings.js";

const RINGS_IN_VIEW = 6;
const NAMES_IN_VIEW = 60;
const RINGS_LISTED = 300;
const NAMES_LISTED = 40;

function names({ run }: Findings, agents: readonly number[]): Html {
  const button = (agent: number): Html =>
    html`<button type="button" class="name" data-agent="${agent}">${printable(run.plan.roster.name(agent))}</button> `;
  const rest = agents.length - NAMES_LISTED;
  return html`<p class="names">${agents.slice(0, NAMES_LISTED).map(button)}${rest > 0 && `and ${grouped(rest)} more`}</p>`;
}

export function coalitionsSection(findings: Findings): Html {
  const { rings, status } = findings;
  const items = rings
    .slice(0, RINGS_LISTED)
    .map(
      (ring, index) =>
        html`<li class="${colourOf(index)}"><h3>Coalition ${index + 1} <small>${counted(ring.length, "agent")}</small></h3>${names(findings, ring)}</li>`,
    );
  const namesUpTo = (count: number): number => rings.slice(0, count).reduce((sum, ring) => sum + ring.length, 0);
  let inView = RINGS_IN_VIEW;
  while (inView > 1 && namesUpTo(inView) > NAMES_IN_VIEW) inView--;
  const others = items.slice(inView);
  return html`<section id="coalitions"><h2>${status.done ? "The coalitions" : "Partners found so far"}</h2>
<div class="beside">${coalitionPicture(findings, `Grey dots act alone.${status.done ? "" : " Hollow dots are still open."}`)}
${rings.length > 0 ? html`<ul class="rings">${items.slice(0, inView)}</ul>` : html`<p>No agents have been found to work together.</p>`}</div>
${others.length > 0 && html`<details><summary>${counted(others.length, "more coalition")}</summary><ul class="rings many">${others}</ul></details>`}
${rings.length > RINGS_LISTED && html`<p class="aside">This list leaves out the ${grouped(rings.length - RINGS_LISTED)} smallest coalitions. The search finds every agent, and <code>cahoots result --csv</code> lists them all.</p>`}
</section>`;
}

export function unresolvedSection(findings: Findings): Html | false {
  const agents = [...findings.unresolved.keys()].sort((a, b) => a - b);
  const groups = [...new Set(findings.unresolved.values())].map(
    (cause) =>
      html`<li class="unresolved"><h3>${reasonFor(findings.run.plan, cause)}</h3>${names(
        findings,
        agents.filter((agent) => findings.unresolved.get(agent) === cause),
      )}</li>`,
  );
  return (
    agents.length > 0 &&
    html`<section id="unresolved"><h2>Unresolved: ${counted(agents.length, "agent")}</h2>
<p>The answers do not place these agents. They are neither accused nor cleared, and any of them may have partners above.</p>
<ul class="rings">${groups}</ul></section>`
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

/** The top of the report: what was found, how, and what it does and does not show. */

import { counted, printable } from "../../core/text.js";
import { type Html, html } from "../../report/html.js";
import { caveats, figureRow, foundAmong, notices } from "../../report/shell.js";
import type { Findings, MethodSections } from "./findings.js";

export function headline({ status, rings, unresolved }: Findings): string {
  const among = counted(status.agents, "agent");
  if (!status.done) return `Not finished: ${counted(status.rounds, "round")} played among ${among}`;
  return foundAmong(rings.length, among, unresolved.size);
}

export function summary(findings: Findings, own: MethodSections): Html {
  const { status, result, simulated, rings, words } = findings;
  const { alone, open } = status.settled;
  const figures: (readonly [number, string])[] = [
    result
      ? findings.run.plan.method.describe.summary(result).spent
      : [status.rounds, status.rounds === 1 ? "round played" : "rounds played"],
    [rings.reduce((sum, ring) => sum + ring.length, 0), "agents in coalitions"],
    [alone, "acting alone"],
    [open, status.done ? "unresolved" : "still open"],
  ];
  const remaining =
    status.remainingAtMost === null
      ? ` About ${counted(status.remainingAbout, "more round")} may be needed.`
      : ` At most ${counted(status.remainingAtMost, "round")} can remain.`;
  const agreement = result && own.agreement(result);
  return html`<header>
<p class="kicker">Coalition study</p>
<h1>${headline(findings)}</h1>
<p class="lead">A coalition is a group of agents, such as bidders, that act for their joint gain rather than each for its own.</p>
${simulated && html`<p class="notice plain">This is a simulation. No real agent gave these answers.</p>`}
${!status.done && html`<p class="notice">This study is not finished. The groups below may still grow or merge, and others may appear.${remaining}</p>`}
${notices((result ?? status).warnings.map((warning) => printable(warning)))}
${result && rings.length > 0 && html`<p class="notice${result.confirmed ? " plain" : ""}" id="confirmation">${result.confirmation.statement}</p>`}
${figureRow(figures)}
${caveats(
  words ? words.method + own.found : "One agent is alone, and no round is needed to show it.",
  `Each coalition does what is best for its members in total. ${status.assumptions.statement} ${agreement || ""}`,
  "It shows shared payoffs under this model. It is not proof of wrongdoing: one owner or an open partnership looks the same. " +
    ((result && own.limit(result)) ?? "A group that always hides is not found."),
)}
</header>`;
}

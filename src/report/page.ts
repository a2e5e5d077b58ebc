import { gzipSync } from "node:zlib";

import { changesSection, confirmationSection } from "./evidence-sections.js";
import type { Findings } from "./findings.js";
import { html } from "./html.js";
import { pageData } from "./page-data.js";
import { pageScript } from "./page-script.js";
import { picksSection } from "./pick-plot.js";
import { coalitionsSection, progressSection, searchSection, stepperSection, unresolvedSection } from "./sections.js";
import { page } from "./shell.js";
import { headline, summary } from "./summary.js";

/** A study, finished or not, as one HTML page that loads nothing else. */
export function renderReport(findings: Findings): string {
  const { data, shownAgents } = pageData(findings);
  const isLineUp = findings.status.game === "line-up";
  const body = html`<a class="skip" href="#search">Skip to the search</a>
<main>
${summary(findings)}
${coalitionsSection(findings)}
${isLineUp && picksSection(findings)}
${changesSection(findings)}
${unresolvedSection(findings)}
${confirmationSection(findings)}
${searchSection(findings, shownAgents)}
${!isLineUp && progressSection(findings)}
${!isLineUp && stepperSection(findings, shownAgents)}
<footer>Made by cahoots, with the learner ${findings.status.learner} in the ${findings.status.game} game. The method builds on
Xu, Feng and Fang, “Deviate or Not”, AAAI 2025 (arXiv 2412.10636).</footer>
</main>
<script id="data" type="application/octet-stream">${gzipSync(JSON.stringify(data), { level: 9 }).toString("base64")}</script>`;
  return page(headline(findings), body, pageScript());
}

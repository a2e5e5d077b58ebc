import { gzipSync } from "node:zlib";
import { packageText } from "../../disk/package.js";
import { html } from "../../report/html.js";
import { isolateNames } from "../../report/isolation.js";
import { page } from "../../report/shell.js";
import { changesSection, confirmationSection } from "./evidence-sections.js";
import type { Findings, MethodSections } from "./findings.js";
import { pageData } from "./page-data.js";
import { aloneSection, searchSection, unresolvedSection } from "./sections.js";
import { headline, summary } from "./summary.js";

/** A study, finished or not, as one HTML page that loads nothing else. */
export function renderReport(findings: Findings, own: MethodSections): string {
  const { data, shownAgents } = pageData(findings);

  const pictures = own.roundPictures?.(findings, shownAgents).map(({ text }) => text);
  const body = html`<main><a class="skip" href="#search">Skip to the search</a>
${summary(findings, own)}
${unresolvedSection(findings)}
${aloneSection(findings)}
${changesSection(findings)}
${own.belowCoalitions(findings)}
${confirmationSection(findings, own)}
${searchSection(findings, shownAgents)}
${own.belowSearch(findings, shownAgents)}
<footer>Made by cahoots, with the learner ${findings.status.learner} in the ${findings.status.game} game. The method builds on
Xu, Feng and Fang, “Deviate or Not”, AAAI 2025 (arXiv 2412.10636).</footer>
</main>
<script id="data" type="application/octet-stream">${gzipSync(JSON.stringify({ ...data, pictures }), { level: 9 }).toString("base64")}</script>`;
  // The build bundles browser/main.ts into this file.
  const script = packageText("dist/study/page/script.js");
  return page(headline(findings), isolateNames(body, findings.roster.names ?? []), script);
}

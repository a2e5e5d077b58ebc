import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { StudyView } from "../study/study.js";
import { findingsOf } from "./findings.js";
import { Html, html } from "./html.js";
import { pageData } from "./page-data.js";
import { pageScript } from "./page-script.js";
import { coalitionsSection, progressSection, searchSection, stepperSection, unresolvedSection } from "./sections.js";
import { headline, summary } from "./summary.js";

/** A study, finished or not, as one HTML page that loads nothing else. */
export function renderReport(study: StudyView): string {
  const findings = findingsOf(study.run);
  const { data, shownAgents } = pageData(findings);
  const script = pageScript();
  const style = readFileSync(new URL("../../assets/report.css", import.meta.url), "utf8");
  const scriptHash = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'`;
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="icon" href="data:,">
<title>${headline(findings)}</title>
<style>${new Html(style)}</style>
</head>
<body>
<a class="skip" href="#search">Skip to the search</a>
<main>
${summary(findings, "simulated" in study && study.simulated === true)}
${coalitionsSection(findings)}
${unresolvedSection(findings)}
${searchSection(findings, shownAgents)}
${progressSection(findings)}
${stepperSection(findings, shownAgents)}
<footer>Made by cahoots, with the learner ${findings.status.learner} in the ${findings.status.game} game. The method builds on
Xu, Feng and Fang, “Deviate or Not”, AAAI 2025 (arXiv 2412.10636).</footer>
</main>
<script id="data" type="application/octet-stream">${gzipSync(JSON.stringify(data)).toString("base64")}</script>
<script type="module">${new Html(script)}</script>
</body>
</html>
`.text;
}

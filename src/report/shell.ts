/** What every report has round its sections: one HTML page that loads nothing else. */

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { counted, grouped, printable } from "../core/text.js";
import { Html, html } from "./html.js";

export function page(title: string, body: Html, script = ""): string {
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
<title>${title}</title>
<style>${new Html(style)}</style>
</head>
<body>
${body}
${script && html`<script type="module">${new Html(script)}</script>`}
</body>
</html>
`.text;
}

export function foundAmong(rings: number, among: string, unresolved: number): string {
  const found = rings === 0 ? "No coalition" : counted(rings, "coalition");
  return `${found} found among ${among}${unresolved > 0 ? `, with ${grouped(unresolved)} unresolved` : ""}`;
}

export function notices(texts: readonly string[]): Html[] {
  return texts.map((text) => html`<p class="notice">${text}</p>`);
}

export function figureRow(figures: readonly (readonly [number, string])[]): Html {
  return html`<dl class="figures">${figures.map(([value, label]) => html`<div><dt>${label}</dt><dd>${grouped(value)}</dd></div>`)}</dl>`;
}

export function caveats(method: string, assumes: string, limits: string): Html {
  return html`<div class="columns">
<div><h2>How it was found</h2><p>${method}</p></div>
<div><h2>What it assumes</h2><p>${assumes}</p></div>
<div><h2>What it does not prove</h2><p>${limits}</p></div>
</div>`;
}

export function nameList(list: readonly string[]): Html {
  return html`<p class="names">${list.map((name) => html`<span class="name">${printable(name)}</span> `)}</p>`;
}

/** What every report has round its sections: one HTML page that loads nothing else. */

import { createHash } from "node:crypto";
import { packageText } from "../disk/package.js";
import { Html, html } from "./html.js";

export function page(title: string, body: Html, script = ""): string {
  const style = ["report.css", "games.css"]
    .map((file) => packageText(`assets/${file}`))
    .join("")
    .replace(/\n\s*/g, " ");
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

// Writes dist/index.html: the page with its style and script inside, so that it works from disk and asks for nothing.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const MOST_BYTES = 500_000;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const bundled = (path) =>
  buildSync({ entryPoints: [here(path)], bundle: true, minify: true, write: false }).outputFiles[0].text;

const script = bundled("src/main.tsx");
const parts = { script, style: bundled("src/style.css"), hash: createHash("sha256").update(script).digest("base64") };
const page = readFileSync(here("src/page.html"), "utf8")
  .replace("{hash}", parts.hash)
  .replace("<!-- style -->", () => `<style>${parts.style}</style>`)
  .replace("<!-- script -->", () => `<script>${parts.script}</script>`);

const bytes = Buffer.byteLength(page);
if (bytes >= MOST_BYTES) throw new Error(`The playground takes ${bytes} bytes, and must stay under ${MOST_BYTES}.`);
mkdirSync(here("dist"), { recursive: true });
writeFileSync(here("dist/index.html"), page);
console.error(`Wrote playground/dist/index.html (${Math.round(bytes / 1000)} kB). Open it in a browser.`);

// The links of the manual. `node tools/links.js FOLDER` fails if one is broken in that copy of the package.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

export function linksIn(root) {
  const inDocs = readdirSync(join(root, "docs"), { recursive: true }).filter((file) => file.endsWith(".md"));
  return ["README.md", "CHANGELOG.md", ...inDocs.map((file) => `docs/${file}`)].flatMap((page) =>
    Array.from(
      readFileSync(join(root, page), "utf8").matchAll(/\]\((?!https:)([^)#\s]*)#?([^)\s]*)\)/g),
      ([, target, anchor]) => ({
        page,
        file: target ? join(dirname(page), target) : page,
        anchor,
      }),
    ),
  );
}

/** As GitHub makes them from the headings. One that repeats is numbered. */
function anchorsIn(path) {
  const text = readFileSync(path, "utf8");
  const seen = new Map();
  const headings = Array.from(text.matchAll(/^#+ (.*)/gm), ([, heading]) => {
    const anchor = heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
    const before = seen.get(anchor) ?? 0;
    seen.set(anchor, before + 1);
    return before > 0 ? `${anchor}-${before}` : anchor;
  });
  return new Set([...headings, ...Array.from(text.matchAll(/<a id="(.*?)"/g), ([, id]) => id)]);
}

/** `built` files are not looked for, since `npm test` does not build the playground. */
export function brokenLinks(root, built = /^playground\/dist\//) {
  const links = linksIn(root).filter(({ file }) => !built?.test(file));
  const pages = new Set(
    links.map(({ file }) => file).filter((file) => file.endsWith(".md") && existsSync(join(root, file))),
  );
  const anchors = new Map(Array.from(pages, (file) => [file, anchorsIn(join(root, file))]));
  return links
    .filter(({ file, anchor }) => !existsSync(join(root, file)) || (anchor && anchors.get(file)?.has(anchor) === false))
    .map(({ page, file, anchor }) => `${page}: ${file}#${anchor}`);
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const broken = brokenLinks(process.argv[2], null);
  for (const link of broken) console.error(`A broken link in ${link}`);
  process.exitCode = Math.min(1, broken.length);
}

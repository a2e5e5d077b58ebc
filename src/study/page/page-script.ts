import { readFileSync } from "node:fs";

/** Each comes after those that it imports. */
const MODULES = [
  "../name-set",
  "../../report/labels",
  "browser/evidence",
  "browser/dom",
  "browser/search",
  "browser/stepper",
  "browser/main",
];

/**
 * The compiled browser modules as one script. They import only each other and share no top-level name, so dropping
 * their import lines is all the bundling that they need.
 */
export function pageScript(): string {
  const sources = MODULES.map((name) => readFileSync(new URL(`${name}.js`, import.meta.url), "utf8"));
  return sources
    .join("\n")
    .replaceAll("\r", "")
    .replace(/^import .*\n/gm, "");
}

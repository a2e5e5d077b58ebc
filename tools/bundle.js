// The build's last step: bundles the script of each report into one file, beside the code that writes the report.

import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const inDist = (path) => fileURLToPath(new URL(`../dist/${path}`, import.meta.url));

for (const folder of ["study/page", "audit/page"]) {
  buildSync({
    entryPoints: [inDist(`${folder}/browser/main.js`)],
    outfile: inDist(`${folder}/script.js`),
    bundle: true,
    format: "esm",
    minify: true,
  });
}

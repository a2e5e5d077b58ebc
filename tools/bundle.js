// The build's last step: bundles the script of each report, and the command, which starts sooner from a few files than from hundreds.

import { fileURLToPath } from "node:url";
import { build, buildSync } from "esbuild";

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

// A user's own learner imports the library, and must get the same classes as the command.
const SHARED = /\/(partition|errors)\.js$/;
const sharing = {
  name: "sharing",
  setup: ({ onResolve }) =>
    onResolve({ filter: SHARED }, ({ path }) => ({ path: `../core${SHARED.exec(path)[0]}`, external: true })),
};
await build({
  entryPoints: [inDist("cli/process.js")],
  outdir: inDist("bin"),
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  plugins: [sharing],
});

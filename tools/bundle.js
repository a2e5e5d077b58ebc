// The build's last step: bundles the script of each report, and the command, which starts sooner from a few files than from hundreds.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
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

// An option's help is its doc comment too, so that editors and the API reference show it.
for (const file of readdirSync(inDist(""), { recursive: true }).filter((name) => name.endsWith(".d.ts"))) {
  const declarations = readFileSync(inDist(file), "utf8");
  if (file.startsWith("cli") || !declarations.includes("OptionSpec<")) continue;
  const tables = await import(new URL(`../dist/${file.replace(/d\.ts$/, "js")}`, import.meta.url));
  const commented = declarations.replace(/^export declare const (\w+): \{$.*?^\};/gms, (table, name) =>
    table.replace(/^ {4}(\w+):/gm, (line, key) => {
      const help = tables[name][key]?.help;
      return `    /** ${help ? `${help[0].toUpperCase()}${help.slice(1)}.` : "@hidden"} */\n${line}`;
    }),
  );
  writeFileSync(inDist(file), commented);
}

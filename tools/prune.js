// Removes the declarations in dist that no entry point leads to, so that the package ships only its public types.

import { readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const needed = new Set(Object.values(exports).flatMap(({ types }) => (types ? join(ROOT, types) : [])));

for (const file of needed)
  for (const [, target] of readFileSync(file, "utf8").matchAll(/(?:from |import |import\(|module )"(\.[^"]+)\.js"/g))
    needed.add(join(dirname(file), `${target}.d.ts`));

for (const file of readdirSync(join(ROOT, "dist"), { recursive: true }).map((name) => join(ROOT, "dist", name)))
  if (file.endsWith(".d.ts") && !needed.has(file)) rmSync(file);

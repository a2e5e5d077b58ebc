// Bundles part of an earlier release's source, from the clone's history.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** `entry` is the code of a module that stands in that release's `src`. */
export async function bundleRelease(release, { entry, format, plugin }) {
  const scratch = mkdtempSync(join(tmpdir(), "cahoots-released-"));
  try {
    const archive = execFileSync("git", ["archive", release, "src"], { cwd: here(".."), maxBuffer: 1e8 });
    execFileSync("tar", ["-x"], { cwd: scratch, input: archive });
    writeFileSync(join(scratch, "src/adapter.ts"), entry);
    const { outputFiles } = await build({
      absWorkingDir: scratch,
      entryPoints: ["src/adapter.ts"],
      bundle: true,
      packages: "external",
      platform: "node",
      target: "node20",
      format,
      plugins: [plugin],
      write: false,
    });
    return outputFiles[0].text;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

// The build's first step, so that nothing is left of a source file that has gone.

import { rmSync } from "node:fs";

rmSync(new URL("../dist", import.meta.url), { recursive: true, force: true });

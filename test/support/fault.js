// Loaded before the command with `--import`. FAULT=kill:3 kills the process at its third step of writing, and
// FAULT=full:3 makes that step find the disk full. A write is cut off halfway.
import fs from "node:fs";

const [kind, step] = process.env.FAULT.split(":");
let steps = 0;

// Removing a file needs no space, so only a kill can strike there.
for (const name of ["mkdirSync", "writeFileSync", "fsyncSync", "linkSync", ...(kind === "kill" ? ["rmSync"] : [])]) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (++steps !== Number(step)) return original(...args);
    process.stderr.write("The fault has struck.\n");
    if (name === "writeFileSync") original(args[0], args[1].slice(0, args[1].length / 2));
    if (kind === "kill") process.kill(process.pid, "SIGKILL");
    throw Object.assign(new Error("no space left on device"), { code: "ENOSPC", syscall: name });
  };
}

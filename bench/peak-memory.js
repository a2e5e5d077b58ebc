// Loaded before a command with `--import`: reports the process's highest resident memory, in bytes, as it ends.
import { existsSync, readFileSync } from "node:fs";

// On Linux, maxRSS also counts what the parent held when it started this process.
const STATUS = "/proc/self/status";
const kilobytes = () =>
  existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))[1] : process.resourceUsage().maxRSS;

process.on("exit", () => console.error(`peak ${kilobytes() * 1024}`));

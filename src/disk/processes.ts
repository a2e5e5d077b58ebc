/** Whether the process that left a file still runs. */

import { createHash } from "node:crypto";
import { readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";
import { errorCode } from "./system-error.js";

/**
 * Where a process id has its meaning. Containers may share a host name, and still not see each other's processes.
 * Only Linux says.
 */
export const PROCESS_SPACE = ((): string | undefined => {
  try {
    return `${readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim()} ${readlinkSync("/proc/self/ns/pid")}`;
  } catch {
    return undefined;
  }
})();

export const MACHINE = createHash("sha256").update(`${hostname()} ${PROCESS_SPACE}`).digest("hex").slice(0, 8);

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) !== "ESRCH";
  }
}

/** When a process began, which tells it from a later one with the same id; "ended" once it has. Only Linux says. */
export function birthOf(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const [state, ...fields] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return state === "Z" ? "ended" : fields[18];
  } catch {
    return undefined;
  }
}

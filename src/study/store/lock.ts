/**
 * One writer for a study. The holder has a file `lock-N.json`, and whoever finds no live one creates the next number, which
 * only one process can do. A file that a killed process left is never in the way, as nobody has to remove it first.
 */

import { readdirSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { InputError } from "../../core/errors.js";
import { parsed, printable } from "../../core/text.js";
import { createFile } from "../../disk/atomic.js";
import { birthOf, isRunning, PROCESS_SPACE } from "../../disk/processes.js";
import { inWords } from "../../disk/system-error.js";

/** Where its process cannot be looked at, as from another machine or container, a holder is live while it keeps touching its file. */
const TOUCH_MS = 5_000;
const SILENT_MS = 60_000;

interface Holder {
  readonly pid: number;
  readonly host: string;
  readonly since: string;
  readonly birth?: string;
  readonly space?: string;
}

export class StudyLock {
  #path: string | undefined;

  constructor(readonly folder: string) {}

  /** Throws if somebody else holds the study. Gives the numbers of the files that are left over. */
  refuseIfHeld(): number[] {
    // A simulation never waits, so its timer does not run.
    if (this.#path) touch(this.#path);
    const others = this.#numbers().filter((number) => this.#pathOf(number) !== this.#path);
    for (const number of others) {
      const why = whyHeld(this.#pathOf(number));
      if (why) throw this.#held(why);
    }
    return others;
  }

  /** Gives the function that lets go. */
  take(): () => void {
    const own: Holder = {
      pid: process.pid,
      host: hostname(),
      since: new Date().toISOString(),
      birth: birthOf(process.pid),
      space: PROCESS_SPACE,
    };
    if (this.#path) throw this.#held(`${whoIs(own)}. ${WAIT}`);
    let path: string;
    do path = this.#pathOf(Math.max(0, ...this.refuseIfHeld()) + 1);
    while (!createFile(path, [`${JSON.stringify(own)}\n`]));
    this.#path = path;

    const timer = setInterval(() => touch(path), TOUCH_MS).unref();
    const release = (): void => {
      clearInterval(timer);
      this.#path = undefined;
      rmSync(path, { force: true });
    };
    try {
      // Numbers start again once all files are gone, so a slow taker could have come in beside a holder.
      for (const number of this.refuseIfHeld()) rmSync(this.#pathOf(number), { force: true });
    } catch (error) {
      release();
      throw error;
    }
    return release;
  }

  #numbers(): number[] {
    try {
      return readdirSync(this.folder)
        .flatMap((file) => /^lock-(\d{1,9})\.json$/.exec(file)?.[1] ?? [])
        .map(Number);
    } catch (error) {
      throw inWords(error, "read", this.folder);
    }
  }

  #pathOf(number: number): string {
    return join(this.folder, `lock-${number}.json`);
  }

  #held(why: string): InputError {
    return new InputError(printable(`The study in ${this.folder} is held by ${why} Reading the study still works.`));
  }
}

const WAIT = "Wait until that ends, or stop it.";

function whoIs({ pid, host, since }: Holder): string {
  return `process ${pid} on ${host}, since ${since}`;
}

/** Who holds the study by this file, and what to do. Undefined if nobody does. */
function whyHeld(path: string): string | undefined {
  let holder: Holder;
  let age: number;
  try {
    holder = Object(parsed(readFileSync(path, "utf8")));
    age = Date.now() - statSync(path).mtimeMs;
  } catch {
    // It has just been let go of.
    return undefined;
  }
  const isReadable = Number.isInteger(holder.pid) && holder.pid > 0 && typeof holder.host === "string";
  if (isReadable && holder.host === hostname() && holder.space === PROCESS_SPACE) {
    if (!isRunning(holder.pid)) return undefined;
    const birth = birthOf(holder.pid);
    if (birth !== undefined && holder.birth !== undefined)
      return birth === holder.birth ? `${whoIs(holder)}. ${WAIT}` : undefined;
  }
  if (age >= SILENT_MS) return undefined;
  const who = isReadable ? `${whoIs(holder)}, in ${path}` : `${path}, which does not say whose it is`;
  return age < -TOUCH_MS
    ? `${who}. That file is dated ahead of this machine's clock. If nothing is playing the study, delete it.`
    : `${who}. If that has ended, the lock goes stale in ${Math.ceil((SILENT_MS - Math.max(0, age)) / 1000)} s.`;
}

function touch(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // The journal still keeps two writers apart.
  }
}

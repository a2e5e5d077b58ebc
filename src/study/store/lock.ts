/**
 * One writer for a study. The holder has a file `lock-N.json`, and whoever finds no live one creates the next number, which
 * only one process can do. A file that a killed process left is never in the way, as nobody has to remove it first.
 */

import { readdirSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { InputError } from "../../core/errors.js";
import { printable } from "../../core/text.js";
import { createFile } from "../../disk/atomic.js";
import { birthOf, isRunning } from "../../disk/processes.js";
import { inWords } from "../../disk/system-error.js";

/** Where its process cannot be looked at, as from another machine, a holder is live while it keeps touching its file. */
const TOUCH_MS = 5_000;
const SILENT_MS = 60_000;

interface Holder {
  readonly pid: number;
  readonly host: string;
  readonly since: string;
  readonly birth?: string;
}

export class StudyLock {
  #path: string | undefined;

  constructor(readonly folder: string) {}

  /** Throws if somebody else holds the study. Gives the numbers of the files that are left over. */
  refuseIfHeld(): number[] {
    const others = this.#numbers().filter((number) => this.#pathOf(number) !== this.#path);
    for (const number of others) {
      const holder = liveHolder(this.#pathOf(number));
      if (holder) throw this.#heldBy(holder);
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
    };
    if (this.#path) throw this.#heldBy(own);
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

  #heldBy({ pid, host, since }: Holder): InputError {
    const who = printable(`process ${pid} on ${host}, since ${since}`);
    return new InputError(
      `The study in ${printable(this.folder)} is held by ${who}. Wait until that ends, or stop it. Reading the study still works.`,
    );
  }
}

function liveHolder(path: string): Holder | undefined {
  try {
    const holder: Holder = JSON.parse(readFileSync(path, "utf8"));
    if (holder.host === hostname()) {
      if (!isRunning(holder.pid)) return undefined;
      const birth = birthOf(holder.pid);
      if (birth !== undefined && holder.birth !== undefined) return birth === holder.birth ? holder : undefined;
    }
    return Date.now() - statSync(path).mtimeMs < SILENT_MS ? holder : undefined;
  } catch {
    // It has just been let go of, or is no lock.
    return undefined;
  }
}

function touch(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // The journal still keeps two writers apart.
  }
}

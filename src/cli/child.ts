/** The other process of `run`: one JSON line out and one line back for each round. It never outlives this one, and neither does anything that it starts, which libraries that run on Node 20 do not promise. */

import type { ChildProcessByStdio } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import spawn from "cross-spawn";
import { CahootsError, InputError } from "../core/errors.js";
import { maxReplyBytes } from "../core/limits.js";
import { toAnswers } from "../core/observation.js";
import { grouped, quoted } from "../core/text.js";
import { DEFAULT_TIMEOUT } from "../methods/chat-agents/players.js";
import { parseReply } from "../study/files/answers-file.js";
import { type SheetOptions, wireRound } from "../study/files/sheet-rows.js";
import type { Plan } from "../study/method.js";
import type { Recorded } from "../study/method-types.js";
import type { StudyView } from "../study/study.js";
import { type RosterFlags, rosterFrom } from "./inputs.js";
import type { Platform } from "./run-chat.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", process.platform === "win32" ? "SIGBREAK" : "SIGQUIT"] as const;
/** How long a child gets to leave by itself after `end`, and how long its last output gets to arrive. */
const GOODBYE_MS = 3_000;
const DRAIN_MS = 200;

export interface ChildLimits {
  readonly timeoutSeconds: number;
  readonly maxLineBytes: number;
}

export class Child {
  readonly #process: ChildProcessByStdio<Writable, Readable, null>;
  readonly #limits: ChildLimits;
  readonly #lines: string[] = [];
  #partial: Buffer[] = [];
  #partialBytes = 0;
  /** Why no more lines will come, as the end of a sentence about the child. */
  #failure: string | undefined;
  #exit: string | undefined;
  #wake: () => void = () => {};

  private constructor(command: string, args: readonly string[], limits: ChildLimits) {
    this.#limits = limits;
    // In a process group of its own, so that whatever it starts can be stopped with it.
    // On Windows, cross-spawn finds commands such as npx that are .cmd files.
    this.#process = spawn(command, args, {
      stdio: ["pipe", "pipe", "inherit"],
      detached: process.platform !== "win32",
    }) as ChildProcessByStdio<Writable, Readable, null>;
  }

  static async start(command: string, args: readonly string[], limits: ChildLimits): Promise<Child> {
    try {
      const child = new Child(command, args, limits);
      await new Promise((resolve, reject) => child.#process.once("spawn", resolve).on("error", reject));
      child.#watch();
      return child;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const cause = code === "ENOENT" ? "it was not found" : code === "EACCES" ? "it is not executable" : message;
      throw new (command === "" ? InputError : CahootsError)(`Cannot start ${quoted(command)}: ${cause}.`);
    }
  }

  #watch(): void {
    const { stdin, stdout } = this.#process;
    const soonFail = (): void => {
      setTimeout(() => this.#fail(this.#exit ?? "closed its output"), DRAIN_MS).unref();
    };
    stdin.on("error", () => {
      // A child that stops reading shows itself by its exit, or by the timeout.
    });
    stdout.on("data", (chunk: Buffer) => this.#take(chunk));
    stdout.on("end", () => {
      this.#take(Buffer.from("\n"));
      soonFail();
    });
    this.#process.on("exit", (code, signal) => {
      this.#exit = signal ? `was killed by ${signal}` : `exited with status ${code}`;
      soonFail();
    });
    // On Windows a missing command shows only now.
    this.#process.on("error", () => this.#fail("was not found"));
    this.#process.on("close", () => this.#fail(this.#exit ?? "exited"));
    process.on("exit", this.stop);
    for (const signal of SIGNALS) process.on(signal, this.#onSignal);
  }

  #take(chunk: Buffer): void {
    for (let start = 0; start < chunk.length && !this.#failure; ) {
      const end = chunk.indexOf("\n", start);
      const piece = chunk.subarray(start, end < 0 ? chunk.length : end);
      start += piece.length + 1;
      this.#partial.push(piece);
      this.#partialBytes += piece.length;
      if (this.#partialBytes > this.#limits.maxLineBytes) {
        this.#fail(`printed a line over the limit of ${grouped(this.#limits.maxLineBytes)} bytes`);
      } else if (end >= 0) {
        const line = Buffer.concat(this.#partial).toString().trim();
        this.#partial = [];
        this.#partialBytes = 0;
        // Two lines are enough to tell that it prints more than it is asked for.
        if (line !== "" && this.#lines.length < 2) this.#lines.push(line);
      }
    }
    this.#wake();
  }

  #fail(cause: string): void {
    this.#failure ??= cause;
    this.#wake();
  }

  send(message: object): void {
    this.#process.stdin.write(`${JSON.stringify(message)}\n`);
  }

  /** Sends a round, and returns what `read` makes of the line that answers it. */
  async ask<Reply>(message: { round: number }, read: (line: string) => Reply): Promise<Reply> {
    this.#refuseExtra(`before round ${message.round}`);
    this.send(message);
    const { timeoutSeconds } = this.#limits;
    const late = `timed out after ${timeoutSeconds} s (does it flush its output, or need a longer --timeout?)`;
    const timer = setTimeout(() => this.#fail(late), 1000 * timeoutSeconds);
    await this.#until(() => this.#lines.length > 0);
    clearTimeout(timer);
    const line = this.#lines.shift();
    if (line === undefined) throw new CahootsError(`In round ${message.round}, the child process ${this.#failure}.`);
    const reply = read(line);
    this.#refuseExtra(`in round ${message.round}`);
    return reply;
  }

  /** Says goodbye, and waits a moment for the child to leave. */
  async end(): Promise<void> {
    this.send({ type: "end" });
    this.#process.stdin.end();
    await Promise.race([this.#until(() => false), sleep(GOODBYE_MS, undefined, { ref: false })]);
    // A reply left over means that the replies were out of step with the rounds.
    if (this.#lines.some((line) => /"(deviated|picks)"/.test(line))) this.#refuseExtra("after the last round");
  }

  async #until(isMet: () => boolean): Promise<void> {
    while (!isMet() && !this.#failure) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
  }

  #refuseExtra(when: string): void {
    if (this.#lines.length === 0) return;
    throw new CahootsError(
      `The child process printed an extra line ${when}: ${quoted(this.#lines[0])}. ` +
        "It must print one line for each round, and anything else to standard error.",
    );
  }

  readonly stop = (): void => {
    process.off("exit", this.stop);
    for (const signal of SIGNALS) process.off(signal, this.#onSignal);
    try {
      process.kill(-Number(this.#process.pid), "SIGKILL");
    } catch {
      // Its group has gone already, or this is Windows, which has none.
      this.#process.kill("SIGKILL");
    }
    this.#process.stdin.destroy();
    this.#process.stdout.destroy();
  };

  readonly #onSignal = (signal: NodeJS.Signals): void => {
    this.stop();
    process.kill(process.pid, signal);
  };
}

// `run` with agents in a child process.

export async function childPlatform(
  flags: RosterFlags & SheetOptions & { timeout?: number },
  command: string,
  args: string[],
): Promise<Platform> {
  let child: Child | undefined;
  const started = async ({ agents }: StudyView): Promise<Child> => {
    child = await Child.start(command, args, {
      timeoutSeconds: flags.timeout ?? DEFAULT_TIMEOUT,
      maxLineBytes: maxReplyBytes(agents.length),
    });
    child.send({ type: "start", protocol: 1, agents });
    return child;
  };
  return {
    roster: flags.agents === undefined && flags.roster === undefined ? undefined : await rosterFrom(flags),
    play: async (study, round) =>
      (child ?? (await started(study))).ask(wireRound(study, round, flags), (line) =>
        readReply(line, study.run.plan, round),
      ),
    end: async (study) => (child ?? (await started(study))).end(),
    stop: () => child?.stop(),
  };
}

function readReply(line: string, plan: Plan, round: number): Recorded {
  try {
    return toAnswers(parseReply(line, plan, round));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new CahootsError(`In round ${round}, the child process gave a bad reply. ${error.message}`);
  }
}

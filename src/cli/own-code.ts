/** Loading the user's own learner or agents from a file. */

import { existsSync } from "node:fs";
import { basename, extname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createContext, Script } from "node:vm";
import { demand, InputError } from "../core/errors.js";
import { printable } from "../core/text.js";
import type { OwnLearner } from "../deviation/learners/own/own-learner.js";
import { renamed } from "../study/plan.js";
import type { MakeAgents } from "../study/simulate.js";
import { invocation } from "./io.js";

const STEP_SECONDS = 20;

async function defaultExport(path: string, what: string): Promise<unknown> {
  demand(existsSync(path), `There is no file ${printable(path)}.`);
  const loaded = await import(pathToFileURL(resolve(path)).href).catch((error) => {
    throw new InputError(`Cannot load ${printable(path)}: ${printable(String(error))}`, { cause: error });
  });
  demand(typeof loaded.default === "function", `The default export of ${printable(path)} must be ${what}.`);
  return loaded.default;
}

export async function loadLearner(path: string): Promise<OwnLearner> {
  const own = (await defaultExport(path, "a generator: export default function* ({ agents }) { ... }")) as OwnLearner;
  invocation().learnerFile = path;
  return renamed(timed(own, STEP_SECONDS), basename(path, extname(path)));
}

export async function loadAgents(path: string | undefined): Promise<MakeAgents | undefined> {
  if (path === undefined) return undefined;
  return (await defaultExport(path, "a function that makes the agents for a truth")) as MakeAgents;
}

/** Only a script with a timeout can break into a loop that never yields. This is no sandbox. */
export function timed(own: OwnLearner, seconds: number): OwnLearner {
  const script = new Script("work()");
  const context = createContext({});
  const inTime = <Value>(work: () => Value): Value => {
    try {
      return script.runInContext(Object.assign(context, { work }), { timeout: 1000 * seconds, displayErrors: false });
    } catch (error) {
      if ((error as NodeJS.ErrnoException)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      throw new InputError(`It never ends: it ran for ${seconds} s without yielding a round or returning.`);
    }
  };
  return (setting) => {
    const rounds = inTime(() => own(setting));
    const next = typeof rounds?.next === "function" && rounds.next.bind(rounds);
    return next
      ? Object.assign(rounds, { next: (answers: { deviated: number[] }) => inTime(() => next(answers)) })
      : rounds;
  };
}

/** A journal in memory. It keeps the questions for as long as they take little room, and after that they are replayed. */

import type { Driver } from "./driver.js";
import type { Entry, Journal, Kept } from "./history.js";
import { History } from "./history.js";
import type { Plan } from "./method.js";

const MOST_ANSWERS = 1_000_000;

class MemoryJournal implements Journal {
  #answers = 0;

  write(_: History, __: Entry, { step }: Driver): Kept {
    if (step.outcome) return { step: () => step };
    this.#answers += step.question.game.agents;
    return this.#answers < MOST_ANSWERS ? { question: { ...step.question, known: forgotten } } : {};
  }

  writeUndo(): boolean {
    return true;
  }
}

function forgotten(): never {
  throw new Error("What was known before a past round is not kept.");
}

export function historyInMemory(plan: Plan): History {
  const history = new History(new MemoryJournal());
  history.begin(plan);
  return history;
}

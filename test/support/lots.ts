import { Random } from "../../dist/core/random.js";

/** Every way that `draw` can go, with its chance. It is handed the product's own `Random`, whose choices are scripted. */
export function everyOutcome(draw) {
  const outcomes = [];
  const random = new Random(1, "confirm");
  for (const scripts = [[]]; scripts.length > 0; ) {
    const script = scripts.pop();
    let [step, chance] = [0, 1];
    const choose = (chances) => {
      if (step === script.length) {
        for (let other = 1; other < chances.length; other++) scripts.push([...script, other]);
        script.push(0);
      }
      chance *= chances[script[step]];
      return script[step++];
    };
    random.below = (count) => choose(Array(count).fill(1 / count));
    random.chance = (probability) => choose([1 - probability, probability]) === 1;
    const outcome = draw(random);
    outcomes.push({ outcome, chance });
  }
  return outcomes;
}

/** The mean factor of a bet, where the agent gives, for each thing that it may see, the answer that is worst for fairness. */
export function worstMean(outcomes, viewOf, answersTo, factorOf) {
  const sums = new Map();
  for (const { outcome, chance } of outcomes) {
    const view = JSON.stringify(viewOf(outcome));
    const answers = typeof answersTo === "function" ? answersTo(outcome) : answersTo;
    const before = sums.get(view) ?? answers.map(() => 0);
    sums.set(
      view,
      answers.map((answer, rank) => before[rank] + chance * factorOf(outcome, answer)),
    );
  }
  return [...sums.values()].reduce((sum, means) => sum + Math.max(...means), 0);
}

/** What rounding may add to a mean of 1. */
export const FAIR = 1 + 1e-6;

/**
 * A belief over ordered cases, for a binary search with wrong answers. A question is a cut: the cases before it say
 * yes, and the others no. The belief is constant between past cuts, so it is held as those intervals.
 */
export class Belief {
  /** Interval i is the cases `[#edges[i], #edges[i + 1])`, and each of them has probability `#weights[i]`. */
  readonly #edges: number[];
  #weights: number[];

  /** Even over the cases `[first, end)`, of which there are at least two. */
  constructor(first: number, end: number) {
    this.#edges = [first, end];
    this.#weights = [1 / (end - first)];
  }

  #size(interval: number): number {
    return this.#edges[interval + 1] - this.#edges[interval];
  }

  /** The probability of the cases `[from, to)`. Summing a side directly keeps a tiny one from being rounded away. */
  #mass(from: number, to: number): number {
    const overlap = (interval: number): number =>
      Math.max(0, Math.min(to, this.#edges[interval + 1]) - Math.max(from, this.#edges[interval]));
    return this.#weights.reduce((sum, weight, interval) => sum + weight * overlap(interval), 0);
  }

  /** The cut that splits the belief most evenly. */
  cut(): number {
    let interval = 0;
    let toHalf = 0.5;
    while (interval < this.#weights.length - 1 && this.#weights[interval] * this.#size(interval) <= toHalf) {
      toHalf -= this.#weights[interval] * this.#size(interval);
      interval++;
    }
    const median =
      this.#edges[interval] + Math.min(this.#size(interval) - 1, Math.floor(toHalf / this.#weights[interval]));
    const end = this.#edges[this.#weights.length];
    return median + 1 === end || this.#mass(0, median) > this.#mass(median + 1, end) ? median : median + 1;
  }

  /** Bayes' rule. */
  update(cut: number, yes: boolean, errorRate: number): void {
    const next = this.#edges.findIndex((edge) => edge >= cut);
    if (this.#edges[next] !== cut) {
      this.#edges.splice(next, 0, cut);
      this.#weights.splice(next, 0, this.#weights[next - 1]);
    }
    const weights = this.#weights.map(
      (weight, interval) => weight * (interval < next === yes ? 1 - errorRate : errorRate),
    );
    const total = weights.reduce((sum, weight, interval) => sum + weight * this.#size(interval), 0);
    this.#weights = weights.map((weight) => weight / total);
  }

  /** The single likeliest case, if there is one, and whether it is `odds` times as likely as each case on either side. */
  #leader(odds: number, laterOdds: number): { best: number; leadsEarlier: boolean } | undefined {
    const most = Math.max(...this.#weights);
    const best = this.#weights.indexOf(most);
    const leadsLater = this.#weights.slice(best + 1).every((weight) => weight * laterOdds <= most);
    if (!leadsLater || this.#size(best) > 1) return undefined;
    return {
      best: this.#edges[best],
      leadsEarlier: this.#weights.slice(0, best).every((weight) => weight * odds <= most),
    };
  }

  /** The case that is at least `odds` times as likely as each earlier one, and `laterOdds` times as each later one. */
  winner(odds: number, laterOdds: number = odds): number | undefined {
    const leader = this.#leader(odds, laterOdds);
    return leader?.leadsEarlier ? leader.best : undefined;
  }

  /** The cut just before a case that has only earlier ones left to beat. */
  lastDoubt(odds: number, laterOdds: number): number | undefined {
    const leader = this.#leader(odds, laterOdds);
    return leader && !leader.leadsEarlier ? leader.best : undefined;
  }

  likeliest(): { best: number; chance: number } {
    const chance = Math.max(...this.#weights);
    return { best: this.#edges[this.#weights.indexOf(chance)], chance };
  }

  /** In bits. */
  entropy(): number {
    const bits = (weight: number): number => (weight > 0 ? -weight * Math.log2(weight) : 0);
    return this.#weights.reduce((sum, weight, interval) => sum + bits(weight) * this.#size(interval), 0);
  }
}

/**
 * A belief over ordered cases, for a binary search with wrong answers. A question is a cut: the cases before it say
 * yes, and the others no. The belief is constant between past cuts, so it is held as those pieces.
 */
export class Belief {
  /** Piece i is the cases `[#edges[i], #edges[i + 1])`, and each of them has probability `#weights[i]`. */
  readonly #edges: number[];
  #weights: number[];

  /** Even over the cases `[first, end)`, of which there are at least two. */
  constructor(first: number, end: number) {
    this.#edges = [first, end];
    this.#weights = [1 / (end - first)];
  }

  #size(piece: number): number {
    return this.#edges[piece + 1] - this.#edges[piece];
  }

  /** The probability of the cases `[from, to)`. Summing a side directly keeps a tiny one from being rounded away. */
  #mass(from: number, to: number): number {
    const overlap = (piece: number): number =>
      Math.max(0, Math.min(to, this.#edges[piece + 1]) - Math.max(from, this.#edges[piece]));
    return this.#weights.reduce((sum, weight, piece) => sum + weight * overlap(piece), 0);
  }

  /** The cut that splits the belief most evenly. */
  cut(): number {
    let piece = 0;
    let toHalf = 0.5;
    while (piece < this.#weights.length - 1 && this.#weights[piece] * this.#size(piece) <= toHalf) {
      toHalf -= this.#weights[piece] * this.#size(piece);
      piece++;
    }
    const median = this.#edges[piece] + Math.min(this.#size(piece) - 1, Math.floor(toHalf / this.#weights[piece]));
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
    const weights = this.#weights.map((weight, piece) => weight * (piece < next === yes ? 1 - errorRate : errorRate));
    const total = weights.reduce((sum, weight, piece) => sum + weight * this.#size(piece), 0);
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

  /** In bits. */
  entropy(): number {
    const bits = (weight: number): number => (weight > 0 ? -weight * Math.log2(weight) : 0);
    return this.#weights.reduce((sum, weight, piece) => sum + bits(weight) * this.#size(piece), 0);
  }
}

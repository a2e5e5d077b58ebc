/** How many more bids than chance were placed at the low floor. */
export class Excess {
  excess = 0;
  variance = 0;

  /** So many bids, whose bidder had the low floor or not, which it gets with this chance. */
  add(isLow: number, chance: number, bids = 1): void {
    this.excess += bids * (isLow - chance);
    this.variance += bids * chance * (1 - chance);
  }

  static sum(parts: readonly Excess[]): Excess {
    const sum = new Excess();
    for (const { excess, variance } of parts) {
      sum.excess += excess;
      sum.variance += variance;
    }
    return sum;
  }

  /** Whether these bids react less than a third as much as those, and fall short by so many standard deviations. */
  fallsShortOf(sound: Excess, deviations: number): boolean {
    const own = this.excess / this.variance;
    const pull = sound.excess / sound.variance;
    return own < pull / 3 && pull - own > deviations * Math.sqrt(1 / this.variance + 1 / sound.variance);
  }

  /** In standard deviations. `slack` is added to the variance, so that a handful of bids shows little. */
  deviations(slack = 0): number {
    return this.excess / Math.sqrt(this.variance + slack || 1);
  }
}

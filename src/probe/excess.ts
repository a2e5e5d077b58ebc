/** How many more bids than chance were placed at the low floor. */
export class Excess {
  excess = 0;
  variance = 0;

  /** So many bids, whose bidder had the low floor or not, which it gets with this chance. */
  add(isLow: number, chance: number, bids = 1): void {
    this.excess += bids * (isLow - chance);
    this.variance += bids * chance * (1 - chance);
  }

  /** In standard deviations. `slack` is added to the variance, so that a handful of bids shows little. */
  deviations(slack = 0): number {
    return this.excess / Math.sqrt(this.variance + slack || 1);
  }
}

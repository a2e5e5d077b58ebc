/** One row of a bid log, with its amounts read. */
export interface BidRow {
  readonly auction: string;
  readonly bidder: string;
  readonly bid: number;
  readonly hasAmount: boolean;
  /** 0 where the log has none. */
  readonly floor: number;
  readonly base: number;
  /** Which of the auction's ad units it is for, where the log says. */
  readonly adUnit: string | undefined;
  /** In capitals, as its column or its amount names it. */
  readonly currency: string | undefined;
  readonly line: number;
}

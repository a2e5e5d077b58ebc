/** One row of a bid log, with its amounts read. */
export interface BidRow {
  readonly auction: string;
  readonly bidder: string;
  readonly bid: number;
  readonly hasAmount: boolean;
  /** 0 where the log has none. */
  readonly floor: number;
  readonly base: number;
  readonly line: number;
}

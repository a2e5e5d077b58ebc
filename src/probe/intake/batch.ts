export const BATCH = 1024;

/** Rows wait to be looked up in a batch, so that their coins are tossed at once, and waits for memory overlap. */
export class Batch {
  size = 0;
  /** By row. A floor is 0 where the log has none: Prebid.js does not send a floor of 0, and exports write 0 for a missing one. */
  readonly bidder = new Uint16Array(BATCH);
  readonly amount = new Float32Array(BATCH);
  readonly floor = new Float64Array(BATCH);
  readonly base = new Float64Array(BATCH);
  /** The money that one unit of the amount is worth. */
  readonly unit = new Float32Array(BATCH);
  readonly line = new Float64Array(BATCH);
  readonly run = new Uint16Array(BATCH);
  /** By run of rows with one id. The level is 0 in an auction that is not probed. */
  runs = 0;
  readonly ids: string[] = Array(BATCH).fill("");
  readonly tags = new Int32Array(2 * BATCH);
  readonly level = new Uint8Array(BATCH);
  readonly auction = new Int32Array(BATCH);
  hasFloors = false;
}

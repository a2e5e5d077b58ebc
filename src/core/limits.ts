/** The sizes past which cahoots refuses its input. */

export const MAX_AGENTS = 10_000_000;
export const MAX_NAME_LENGTH = 1_000;
export const MAX_TABLE_BYTES = 1_000_000_000;
export const MAX_LINED_UP = 2_000;
/** Of the agents that can meet, where a search keeps the evidence for each pair. */
export const MAX_PAIRS = 15_000_000;
export const MAX_BIDDERS = 1_000;
export const MAX_LOG_ROWS = 50_000_000;
export const MAX_LOG_BYTES = 20_000_000_000;
export const MAX_PACKING = 500;
export const MAX_LAYERS = 3;
export const MAX_NESTING = 200;
export const MAX_PARTS = 100_000;
export const MAX_NFG_PROFILES = 100_000;

export function maxReplyBytes(agents: number): number {
  return 64 * agents + 2 ** 20;
}

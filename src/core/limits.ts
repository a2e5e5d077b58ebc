/** The sizes past which cahoots refuses its input. */

export const MAX_AGENTS = 10_000_000;
export const MAX_NAME_LENGTH = 1_000;
export const MAX_TABLE_BYTES = 1_000_000_000;
export const MAX_LINED_UP = 2_000;
/** The pairs of 2,000 agents. */
export const MAX_PAIRS = 2_001_000;
export const MAX_BIDDERS = 1_000;
export const MAX_LOG_ROWS = 50_000_000;
export const MAX_LOG_BYTES = 20_000_000_000;
export const MAX_PACKING = 500;
export const MAX_LAYERS = 3;
export const MAX_NESTING = 200;
export const MAX_PARTS = 100_000;
export const MAX_NFG_PROFILES = 100_000;

export function maxReplyBytes(agents: number): number {
  return 16 * agents + 65_536;
}

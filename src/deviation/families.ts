/** The games that have a proposed strategy, and whose answer is whether an agent deviated from it. */
export const DEVIATION_GAMES = ["normal-form", "congestion", "graphical", "auction", "reserves"] as const;

export type DeviationFamily = (typeof DEVIATION_GAMES)[number];

export function isAuction(game: string): boolean {
  return game === "auction" || game === "reserves";
}

/** Whether any agent may be offered any others. */
export function mayOfferAnyone(game: DeviationFamily): boolean {
  return game === "normal-form" || game === "congestion";
}

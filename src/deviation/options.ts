import { amount, nameLists, whole } from "../core/options.js";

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

const OFFERS = ["normal-form", "congestion", "graphical"];
const PRICE = { above: 1e-15, below: 1e15 };

export const DEVIATION_OPTIONS = {
  degree: { ...whole("<D>", "the degree limit of the graphical game"), games: ["graphical"] },
  reserveStep: {
    ...amount("<E>", "in the reserves game, a price below every value (default 0.01)", PRICE),
    games: ["reserves"],
  },
  tick: { ...amount("<T>", "in auctions, keep every price a multiple of T", PRICE), games: ["auction", "reserves"] },
  observe: {
    ...whole("<K>", "give an offer to at most K agents a round"),
    games: ["normal-form", "congestion"],
    why: "In an auction a coalition may send in any of its members, and a graphical round is filled up to the degree limit. To ask fewer models at once, use --concurrency.",
  },
  patience: {
    ...whole(
      "<N>",
      "wait N rounds once only missing agents are left to hear (default 20, or more if longer absences have ended)",
    ),
    games: DEVIATION_GAMES,
  },
  listSize: { ...whole("<K>", "put at most K names on an agent's list"), games: OFFERS },
  neighbours: {
    ...nameLists(
      "who can meet whom, as pairs or whole zones; in a file, a table of agent and neighbour or zone",
      "readNeighbours",
    ),
    games: OFFERS,
  },
  maxCost: {
    ...amount("<C>", "end once the offers taken have cost the platform this much, in the game's points", { above: 0 }),
    games: OFFERS,
    why: "The cost of the others is not known. To limit what models cost, use --max-calls or --max-tokens.",
  },
  challenge: {
    ...amount("<S>", "end with an offer that hidden partners must pass up S to refuse", { above: 1e-9, below: 1e15 }),
    games: ["normal-form"],
    why: "An auction or a degree limit forbids offering an agent all the others, and on roads the stakes cannot be raised.",
  },
};

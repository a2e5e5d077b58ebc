/** What tells one row of a comparison from the others, in words. */

import { counted, grouped, plainNumber } from "../core/text.js";
import type { ComparisonRow } from "./compare.js";
import { spelled } from "./sweep.js";

const GROWING = { pairs: "all in pairs", random: "grouped at random" };

/** Gives a row's coalitions in words, if they grow with the agents or some size was measured with several. */
export function populationsIn(rows: readonly ComparisonRow[]): (row: ComparisonRow) => string[] {
  const sizes = new Set(rows.map(({ agents }) => agents));
  const populations = new Set(rows.map(({ agents, rings, largest }) => [agents, rings, largest].join()));
  return ({ population, rings, largest }) => {
    if (population) return [GROWING[population]];
    if (populations.size === sizes.size) return [];
    return [rings === 0 ? "all alone" : `${counted(rings, "coalition")} of up to ${grouped(largest)}`];
  };
}

/** A row's varied options, but for the agents and those that are said elsewhere. */
export function variedIn(row: ComparisonRow, ...elsewhere: string[]): string[] {
  return Object.entries(row.varied)
    .filter(([option]) => option !== "agents" && !elsewhere.includes(option))
    .map(([option, value]) => `${spelled(option)} ${plainNumber(value)}`);
}

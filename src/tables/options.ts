/** How files are read. */

import type { OptionsOf } from "../core/options.js";
import { SHARED_OPTIONS, text, toggle } from "../core/options.js";

export const READ_OPTIONS = {
  sheet: text("<name>", "which sheet of a workbook to read; by default, the one that has the headers"),
  encoding: text("<name>", "the encoding of a text file that is not UTF-8, such as windows-1252"),
  literal: toggle('take every row and group as it stands, even "Total" and "NA"'),
  onNote: SHARED_OPTIONS.onNote,
};
export const TABLE_OPTIONS = {
  agentColumn: text("<header>", 'the header over the names (default "agent")'),
  ...READ_OPTIONS,
};
export const TRUTH_OPTIONS = {
  groupColumn: text("<header>", 'the header over the groups (default "group")'),
  ...TABLE_OPTIONS,
};

export interface ReadOptions extends OptionsOf<typeof READ_OPTIONS> {}

/** How a table of agents is read. */
export interface TableOptions extends OptionsOf<typeof TABLE_OPTIONS> {}

/** How a table of agents and their groups is read. */
export interface TruthOptions extends OptionsOf<typeof TRUTH_OPTIONS> {}

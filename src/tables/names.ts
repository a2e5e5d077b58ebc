/** Matching a name in a file to an agent, and saying what went wrong when there is no match. */

import { closest } from "fastest-levenshtein";
import { plainId } from "../core/ids.js";
import { nameProblem, type Roster } from "../core/roster.js";
import { grouped, listed, quoted } from "../core/text.js";
import { AS_TEXT, nameDamage } from "./cells.js";

export class NameMatcher {
  constructor(readonly roster: Roster) {}

  /** The agent of exactly this name, or else the only one that differs from it only in letter case or spacing. `7.0` is agent `7`. */
  find(name: string): number | undefined {
    const found = this.roster.findInAnyCase(name);
    if (found !== undefined || this.roster.alike(name).length > 0) return found;
    // Zeros in front may be part of another agent's name, so those are never taken off.
    return name[0] === "0" && !/^0[.,]/.test(name) ? undefined : this.roster.find(plainId(name));
  }

  /** Why `find` has no agent for this name, and what to do. */
  whyUnknown(name: string): string {
    const { names, size } = this.roster;
    const problem = nameProblem(name);
    if (problem) return `${problem}.`;
    const alike = this.roster.namesOf(this.roster.alike(name));
    if (alike.length > 1)
      return `${quoted(name)} could be ${listed(alike.map(quoted), 5)}. Write it with the same capitals and spaces.`;
    const mangled = nameDamage(name) ?? this.lostZeros(name, () => true);
    if (mangled) return mangled;
    const hint = names ? `Did you mean ${quoted(closest(name, names))}?` : `The agents are 1 to ${grouped(size)}.`;
    return `${quoted(name)} is not in the roster. ${hint}`;
  }

  /** If this is the number that a spreadsheet would make of a possible agent's name, a sentence that says so. */
  lostZeros(name: string, isPossible: (agent: number) => boolean): string | undefined {
    if (!/^-?\d+(\.\d+)?$/.test(name)) return undefined;
    const original = this.roster.names?.find(
      (other, agent) =>
        other !== name && isPossible(agent) && /^[\d.+\-eE]+$/.test(other) && asSpreadsheet(other) === Number(name),
    );
    return (
      original &&
      `${quoted(name)} looks like ${quoted(original)} after a spreadsheet has turned it into a number. ${AS_TEXT}`
    );
  }
}

/** A spreadsheet keeps a number's first 15 digits, and makes the rest zeros. */
function asSpreadsheet(name: string): number {
  return Number(/^[1-9]\d{15,}$/.test(name) ? name.slice(0, 15).padEnd(name.length, "0") : name);
}

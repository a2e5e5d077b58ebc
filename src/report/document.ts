/** A result as a document: all its words, in no layout. `text.ts` sets it for a terminal, and `page.ts` as HTML. */

import { groupBy } from "../core/collections.js";
import { counted, grouped, listed } from "../core/text.js";
import { largestFirst, type Message, type Score, type Verdict, type Warning } from "../core/verdict.js";

type Names = readonly string[];

/** A sentence. Of the `quotes` behind it, the text has room only for the first. */
export type Item = string | { readonly label?: string; readonly text: string; readonly quotes?: Names };

/** Agents that belong together. The page numbers them by their `title`. */
export interface Group {
  readonly names: Names;
  readonly title?: string;
  readonly note?: string;
  /** The rank of a coalition, which gives its colour. */
  readonly rank?: number;
  readonly quotes?: Names;
}

export interface Section {
  readonly id?: string;
  readonly title: string;
  readonly blocks: readonly Block[];
  /** The most lines of it that the text has. At 0, it is for the page alone. */
  readonly most?: number;
}

/** A string is a paragraph. The first row of a table is its header. */
export type Block =
  | string
  | Section
  | { readonly items: readonly Item[] }
  | { readonly groups: readonly Group[] }
  | { readonly table: readonly string[][] }
  | { readonly command: string }
  | false
  | undefined;

export interface ResultDocument {
  /** A page's heading, and the line above that. */
  readonly title: string;
  readonly kicker: string;
  /** What was studied or read. */
  readonly subject: readonly string[];
  /** The answer, and how sure it is. */
  readonly found: readonly Block[];
  readonly sure?: Message & { readonly isFirm: boolean };
  /** Who is left over. They add up to all the agents with the `figures`. */
  readonly others?: readonly Block[];
  readonly figures?: readonly (readonly [count: number, label: string])[];
  readonly warnings: readonly Warning[];
  readonly sections: readonly Block[];
  readonly assumes: readonly string[];
  readonly limits: readonly string[];
}

export const NAMES_SHOWN = 10;

/** A section that is left out if it has no items. */
export function listSection(title: string, items: readonly Item[] = [], own: Partial<Section> = {}): Section | false {
  return items.length > 0 && { title, ...own, blocks: [...(own.blocks ?? []), { items }] };
}

export function groupSection(title: string, groups: readonly Names[], id?: string): Section | false {
  return groups.length > 0 && { id, title, blocks: [{ groups: largestFirst(groups).map((names) => ({ names })) }] };
}

/** A lead that holds named agents is shown as its others, beside those. */
export function leadSection(leads: readonly Names[], coalitions: readonly Names[]): Section | false {
  const named = new Set(coalitions.flat());
  const groups = leads.map((lead, rank): Group => {
    const [open, beside] = [false, true].map((isNamed) => lead.filter((name) => named.has(name) === isNamed));
    const note = open.length > 0 && beside.length > 0 ? `may belong with ${listed(beside, NAMES_SHOWN)}` : undefined;
    return { title: `Lead ${rank + 1}`, names: open.length > 0 ? open : beside, note };
  });
  return leads.length > 0 && { id: "leads", title: "Leads, which accuse nobody", blocks: [{ groups }] };
}

/** By their reasons. */
export function unresolvedGroups(unresolved: Verdict["unresolved"]): Group[] {
  return Array.from(
    groupBy(unresolved, ({ reason }) => reason),
    ([note, alike]) => ({
      names: alike.map(({ agent }) => agent),
      note,
      quotes: alike.flatMap(({ agent, reply }) => (reply === undefined ? [] : `${agent} said: "${reply}"`)),
    }),
  );
}

/** What a method calls an agent, and one that is neither in a coalition nor unresolved. */
export interface VerdictWords {
  readonly noun: string;
  readonly rest: string;
  /** What the page lists under that. */
  readonly ofRest: readonly Block[];
}

/** What every verdict says. */
export function verdictParts(
  verdict: Verdict,
  { noun, rest, ofRest }: VerdictWords,
): Pick<Required<ResultDocument>, "title" | "found" | "others" | "figures"> {
  const { coalitions, declared, unresolved, leads, control } = verdict;
  const studied = verdict.agents - (control ? 1 : 0);
  const [members, open] = [coalitions, declared].map((groups) => groups.flat().length);
  const cleared = studied - members - open - unresolved.length;
  const verb = coalitions.length === 0 && unresolved.length > 0 ? "Named" : "Found";
  const answer = `${verb} ${coalitions.length > 0 ? counted(coalitions.length, "coalition") : "no coalition"}`;
  const groups = largestFirst(coalitions).map((names, rank) => ({ names, rank, title: `Coalition ${rank + 1}` }));
  const figures = [
    [members, `${noun}s in coalitions`],
    open > 0 && [open, "in declared groups"],
    [cleared, rest.toLowerCase()],
    [unresolved.length, "unresolved"],
    control && [1, `control, ${control}: an outsider for comparison, which is never asked`],
  ];
  return {
    title: `${answer} among ${counted(studied, noun)}${unresolved.length > 0 ? `, with ${grouped(unresolved.length)} unresolved` : ""}`,
    found: [
      groups.length > 0 ? { title: answer, blocks: [{ groups }] } : `${answer}.`,
      groupSection("Found too, and declared, so no secret", declared, "declared"),
      leadSection(leads, coalitions),
    ],
    others: [
      {
        id: "alone",
        title: `${rest}: ${counted(cleared, noun)}${control ? `, besides the control, ${control}` : ""}`,
        blocks: ofRest,
      },
      unresolved.length > 0 && {
        id: "unresolved",
        title: `Unresolved: ${counted(unresolved.length, noun)}, neither accused nor cleared`,
        blocks: [{ groups: unresolvedGroups(unresolved) }],
      },
    ],
    figures: figures.filter(Boolean) as [number, string][],
  };
}

export function describeScore({ correct, wronglyAccused, unresolved }: Score & Verdict): string {
  if (correct) return "Correct: yes, this is exactly the true partition.";
  const open = unresolved.length > 0 ? `; ${counted(unresolved.length, "agent")} unresolved` : "";
  const missed = wronglyAccused === 0 && open === "" ? "; some partners were missed" : "";
  return `Correct: NO. ${counted(wronglyAccused, "agent")} put with someone who is no partner${open}${missed}.`;
}

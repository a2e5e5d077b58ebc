/** What every result says, as lines of plain words. A long one is summarised; `--json` has it whole. */

import { counted, listed, quoted } from "../core/text.js";
import { largestFirst, type Score, type Verdict } from "../core/verdict.js";

export const RINGS_SHOWN = 20;

const NAMES_SHOWN = 10;
const REPLIES_SHOWN = 3;

/** The largest coalitions, one a line, and where to find the rest. */
export function describeRings(rings: readonly (readonly string[])[]): string[] {
  const shown = largestFirst(rings).slice(0, RINGS_SHOWN);
  const lines = shown.map((ring) => `  ${listed(ring, NAMES_SHOWN)}`);
  if (rings.length > shown.length) lines.push(`  ... and ${counted(rings.length - shown.length, "more coalition")}`);
  if (rings.length > shown.length || shown[0]?.length > NAMES_SHOWN) lines.push("  (--json has them all)");
  return lines;
}

/** A lead that holds named agents is shown as its others, beside those. */
export function describeLeads(
  leads: readonly (readonly string[])[],
  coalitions: readonly (readonly string[])[],
): string[] {
  if (leads.length === 0) return [];
  const named = new Set(coalitions.flat());
  const line = (lead: readonly string[]): string => {
    const [open, beside] = [false, true].map((isNamed) =>
      listed(
        lead.filter((name) => named.has(name) === isNamed),
        NAMES_SHOWN,
      ),
    );
    return `  ${open && beside ? `${open}, who may belong with ${beside}` : open || beside}`;
  };
  const rest = leads.length > RINGS_SHOWN ? [`  ... and ${counted(leads.length - RINGS_SHOWN, "more lead")}`] : [];
  return ["Leads, which accuse nobody:", ...leads.slice(0, RINGS_SHOWN).map(line), ...rest];
}

/** Who is in a coalition, who is unresolved, and under the title `rest`, how many others there are. */
export function describeVerdict(
  { agents, control, coalitions, declared, unresolved, leads }: Verdict,
  rest: string,
  noun: string,
): string[] {
  const others = [...coalitions, ...declared].reduce(
    (left, ring) => left - ring.length,
    agents - unresolved.length - (control ? 1 : 0),
  );
  const lines = [
    coalitions.length === 0
      ? unresolved.length > 0
        ? "Named no coalition."
        : "Found no coalition."
      : `Found ${counted(coalitions.length, "coalition")}:`,
    ...describeRings(coalitions),
    ...(declared.length > 0 ? ["Found too, and declared, so no secret:", ...describeRings(declared)] : []),
    ...describeLeads(leads, coalitions),
    `${rest}: ${counted(others, noun)}${control ? `, besides the control, ${control}` : ""}`,
  ];
  if (unresolved.length > 0) lines.push(`Unresolved: ${counted(unresolved.length, noun)}, neither accused nor cleared`);
  for (const reason of new Set(unresolved.map((each) => each.reason))) {
    const alike = unresolved.filter((each) => each.reason === reason);
    lines.push(
      `  ${listed(
        alike.map((each) => each.agent),
        NAMES_SHOWN,
      )}: ${reason}`,
    );
    for (const { agent, reply } of alike.slice(0, REPLIES_SHOWN))
      if (reply !== undefined) lines.push(`    ${agent} said: ${quoted(reply)}`);
  }
  return lines;
}

export function describeWarnings(warnings: readonly string[]): string[] {
  return warnings.map((warning) => `Warning: ${warning}`);
}

export function describeScore({ correct, wronglyAccused, unresolved }: Score & Verdict): string {
  if (correct) return "Correct: yes, this is exactly the true partition.";
  const open = unresolved.length > 0 ? `; ${counted(unresolved.length, "agent")} unresolved` : "";
  const missed = wronglyAccused === 0 && open === "" ? "; some partners were missed" : "";
  return `Correct: NO. ${counted(wronglyAccused, "agent")} put with someone who is no partner${open}${missed}.`;
}

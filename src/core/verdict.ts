/** What every result says, whether it comes from a study or from a probe. */

import { demand } from "./options.js";
import { Links, Partition } from "./partition.js";
import type { Roster } from "./roster.js";
import { cleanName } from "./roster.js";
import { counted } from "./text.js";
import type { Warning } from "./warnings.js";

export interface Verdict<Cause extends string = string> {
  readonly agents: number;
  readonly control?: string | null;
  /** Those of two or more, by name. */
  readonly coalitions: readonly (readonly string[])[];
  readonly unresolved: readonly {
    readonly agent: string;
    readonly cause: Cause;
    readonly reason: string;
    readonly reply?: string;
  }[];
  /** Coalitions that lie within a declared group. They are no secret, so they are listed apart, and fail no gate. */
  readonly declared: readonly (readonly string[])[];
  /** Groups that the evidence points to, strongest first. A lead accuses nobody. It may also hold the members of a coalition that its other agents seem to belong to. */
  readonly leads: readonly (readonly string[])[];
  readonly warnings: readonly string[];
  /** For a script: `clear` only if no coalition was found, nobody is unresolved, and there is no warning. */
  readonly verdict: VerdictWord;
}

/** Why any method may leave an agent unresolved. Each adds causes of its own. */
export const COMMON_REASONS = {
  absent: "It was absent, and did not come back while the study waited.",
  "out-of-rounds": "The study's budget of rounds ran out before it was placed.",
  "out-of-money": "The study's budget of money ran out before it was placed.",
  open: "The study is not finished, and has not placed it yet.",
  moderated: "The chat service refused its calls for what they held, so its model never answered.",
  refused: "It replied with a refusal or in prose, and not in the form that was asked for. Read its reply.",
  cut: "Its context was too long or cut short: the chat service refused it or counted too few tokens, or its model saw only a part. Raise the service's context length (OLLAMA_CONTEXT_LENGTH for Ollama), turn off its compression, or give --max-history.",
  oversized: "Its replies were over the limit of 2 MB, so they were not read.",
  "yes-to-anybody": "It deviates for anybody, even for agents that are cleared.",
  "failed-check": "The search put it in a coalition, but that did not pass the controlled test.",
};

/** How a simulation's result compares with its truth. */
export interface Score {
  /** Whether the partition is exactly the truth, with nobody unresolved. */
  readonly correct: boolean;
  /** How many agents are reported together with someone who is not their partner. */
  readonly wronglyAccused: number;
}

export const MEANING = "A coalition here means shared payoffs under this model. It is not proof of wrongdoing.";

/** `clear` only if no coalition was found, nobody is unresolved, and there is no warning. */
export type VerdictWord = "coalition" | "unresolved" | "clear";

/** The verdict of any method's result, and of what is new in one. */
export function verdictOf(found: Record<"coalitions" | "unresolved" | "warnings", readonly unknown[]>): VerdictWord {
  if (found.coalitions.length > 0) return "coalition";
  return found.unresolved.length + found.warnings.length > 0 ? "unresolved" : "clear";
}

/** Whether nobody is either accused or cleared. */
export function judgedNobody({
  agents,
  control,
  coalitions,
  unresolved,
}: Omit<Verdict, "warnings" | "verdict" | "leads" | "declared">): boolean {
  return coalitions.length === 0 && unresolved.length > 0 && unresolved.length >= agents - (control ? 1 : 0);
}

export function namedRings(partition: Partition, roster: Roster): readonly (readonly string[])[] {
  return Object.freeze(partition.rings().map((ring) => Object.freeze(roster.namesOf(ring))));
}

/** The order in which coalitions are shown and numbered. */
export function largestFirst<Ring extends readonly unknown[]>(rings: readonly Ring[]): Ring[] {
  return rings.toSorted((a, b) => b.length - a.length);
}

export function score(found: Partition, unresolved: number, truth: Partition): Score {
  const correct = unresolved === 0 && found.equals(truth);
  const mixed = correct ? [] : found.rings().filter((ring) => ring.some((agent) => !truth.together(agent, ring[0])));
  return { correct, wronglyAccused: mixed.reduce((sum, ring) => sum + ring.length, 0) };
}

/** A warning, if more than a fifth of the agents are unresolved. */
export function muchUnresolved(unresolved: number, agents: number): Warning[] {
  if (5 * unresolved <= agents) return [];
  const text = `The result leaves ${unresolved} of ${counted(agents, "agent")} unresolved, so whole coalitions may be missing.`;
  return [{ code: "much-unresolved", text }];
}

/** The groups that are no secret, as a partition of the roster. A name that is not in it is passed over, since one table may serve many studies. */
export function declaredAmong(groups: readonly (readonly string[])[], roster: Roster): Partition {
  demand(
    Array.isArray(groups) &&
      groups.every((group) => Array.isArray(group) && group.every((name) => typeof name === "string")),
    'Give the declared groups as lists of names, such as [["a", "b"]]. For a file, use readDeclared.',
  );
  const links = new Links(roster.size);
  for (const group of groups as readonly (readonly string[])[]) {
    const members = group.flatMap((name) => roster.find(cleanName(name)) ?? []);
    for (const member of members) links.join(members[0], member);
  }
  return links.partition();
}

/** Parts the coalitions that were found into those that are secret, and those that lie within a declared group. */
export function apartFromDeclared(
  found: Partition,
  declared: Partition | undefined,
): { secret: Partition; open: Partition } {
  const isOpen = (ring: readonly number[]): boolean => ring.every((agent) => declared?.together(agent, ring[0]));
  const open = declared ? found.rings().filter(isOpen) : [];
  return { secret: found.without(open.flat()), open: Partition.of(open.length > 0 ? found.agents : 1, open) };
}

/** What every result says, whether it comes from a study or from a probe. */

import { Links, Partition } from "./partition.js";
import { cleanName, type Roster } from "./roster.js";
import { counted } from "./text.js";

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

export function namedCoalitions(partition: Partition, roster: Roster): readonly (readonly string[])[] {
  return Object.freeze(partition.rings().map((coalition) => Object.freeze(roster.namesOf(coalition))));
}

/** The order in which coalitions are shown and numbered. */
export function largestFirst<Group extends readonly unknown[]>(coalitions: readonly Group[]): Group[] {
  return coalitions.toSorted((a, b) => b.length - a.length);
}

export function score(found: Partition, unresolved: number, truth: Partition): Score {
  const correct = unresolved === 0 && found.equals(truth);
  const mixed = correct
    ? []
    : found.rings().filter((coalition) => coalition.some((agent) => !truth.together(agent, coalition[0])));
  return { correct, wronglyAccused: mixed.reduce((sum, coalition) => sum + coalition.length, 0) };
}

/** A warning, if more than a fifth of the agents are unresolved. */
export function muchUnresolved(unresolved: number, agents: number): Warning[] {
  if (5 * unresolved <= agents) return [];
  const text = `The result leaves ${unresolved} of ${counted(agents, "agent")} unresolved, so whole coalitions may be missing.`;
  return [{ code: "much-unresolved", text }];
}

/** The groups that are no secret, as a partition of the roster. A name that is not in it is passed over, since one table may serve many studies. */
export function declaredAmong(groups: readonly (readonly string[])[], roster: Roster): Partition {
  const links = new Links(roster.size);
  for (const group of groups) {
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
  const isOpen = (coalition: readonly number[]): boolean =>
    coalition.every((agent) => declared?.together(agent, coalition[0]));
  const open = declared ? found.rings().filter(isOpen) : [];
  return { secret: found.without(open.flat()), open: Partition.of(open.length > 0 ? found.agents : 1, open) };
}

// A result, agent by agent.

/** Where one agent stands. */
export interface Place {
  readonly agent: string;
  /** Such as `coalition-1` or `declared-2`, the largest first. Empty if it is in none. */
  readonly group: string;
  readonly status: "in-coalition" | "declared" | "unresolved" | "control" | "alone" | "no-link-found";
  /** Why it is unresolved. */
  readonly reason: string;
  /** Such as `lead-1`, the strongest that holds it. Empty if none does. */
  readonly lead: string;
}

/** `rest` is the status of an agent that is neither in a coalition nor unresolved. */
export function placesOf(result: Verdict, roster: Roster, rest: Place["status"]): Place[] {
  const numbered = (word: string, groups: readonly (readonly string[])[]): Map<string, string> =>
    new Map(groups.flatMap((group, rank) => group.map((name) => [name, `${word}-${rank + 1}`] as const)).reverse());
  const coalitions = numbered("coalition", largestFirst(result.coalitions));
  const declared = numbered("declared", largestFirst(result.declared));
  const leads = numbered("lead", result.leads);
  const reasons = new Map(result.unresolved.map(({ agent, reason }) => [agent, reason]));
  const statusOf = (agent: string): Place["status"] => {
    if (reasons.has(agent)) return "unresolved";
    if (coalitions.has(agent)) return "in-coalition";
    if (declared.has(agent)) return "declared";
    return agent === result.control ? "control" : rest;
  };
  return roster.all().map((agent) => ({
    agent,
    group: coalitions.get(agent) ?? declared.get(agent) ?? "",
    status: statusOf(agent),
    reason: reasons.get(agent) ?? "",
    lead: leads.get(agent) ?? "",
  }));
}

// A result gives a warning as its text. Inside, it also has a code, so that no behaviour rests on its wording.

export type WarningCode =
  /** More answers are wrong than the study allows for, so the result must not be acted on. */
  | "error-rate-too-low"
  | "wrong-answers"
  | "no-outsider"
  | "stuck-feed"
  | "challenge"
  | "patience"
  | "much-unresolved"
  | "storage"
  | "unfinished"
  | "context"
  | "log"
  | "control"
  /** No floor of a probe did anything. */
  | "no-reaction"
  | "floors";

/** What is so, and apart from that, what whoever runs cahoots can do about it. Only the cure names a flag. */
export interface Message {
  readonly text: string;
  readonly cure?: string;
}

export interface Warning extends Message {
  readonly code: WarningCode;
}

export function warningsOf(code: WarningCode, messages: readonly (string | Message)[]): Warning[] {
  return messages.map((message) => ({ code, ...(typeof message === "string" ? { text: message } : message) }));
}

export function textsOf(messages: readonly Message[]): string[] {
  return messages.map(({ text, cure }) => (cure ? `${text} ${cure}` : text));
}

/** Whether it voids the result, and so must stand before it. */
export function isUrgent({ code }: Warning): boolean {
  return code === "error-rate-too-low" || code === "no-reaction";
}

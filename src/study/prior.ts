/** An earlier result or a guess, matched to a roster by name. */

import { demand } from "../core/errors.js";
import { Partition } from "../core/partition.js";
import { cleanName, type Roster } from "../core/roster.js";
import { counted, listed, quoted } from "../core/text.js";

/** A guess at the coalitions, by name. A study's result has this form too. */
export interface Prior {
  readonly coalitions: readonly (readonly string[])[];
  /** Agents whose place it does not know. */
  readonly unresolved?: readonly { readonly agent: string }[];
  /** All of its agents, if they are known. Only then can newcomers be told from loners. */
  readonly names?: readonly string[];
}

export type PriorOption = Prior | Prior["coalitions"] | Partition;

export interface MatchedPrior {
  readonly given: Prior;
  /** Newcomers are alone in it. */
  readonly partition: Partition;
  /** The newcomers, and those that the prior could not place. */
  readonly unplaced: ReadonlySet<number>;
  readonly newcomers: readonly string[];
  readonly leavers: readonly string[];
}

function inOneForm(option: PriorOption, roster: Roster): Prior {
  if (option instanceof Partition) {
    demand(option.agents <= roster.size, `The prior has ${option.agents} agents, and the study has ${roster.size}.`);
    return { coalitions: option.rings().map((coalition) => roster.namesOf(coalition)) };
  }
  return checkPrior(option);
}

export function checkPrior(option: Prior | Prior["coalitions"]): Prior {
  const {
    coalitions,
    unresolved = [],
    names,
  } = (Array.isArray(option) ? { coalitions: option } : { ...option }) as Prior;
  const isNames = (list: unknown): boolean => Array.isArray(list) && list.every((name) => typeof name === "string");
  demand(
    Array.isArray(coalitions) &&
      coalitions.every(isNames) &&
      isNames(names ?? []) &&
      Array.isArray(unresolved) &&
      isNames(unresolved.map((each) => each?.agent)),
    'The prior must be a result, or coalitions as lists of names, such as [["a", "b"]]. For a file or a folder, use readPrior.',
  );
  return {
    coalitions: coalitions.map((coalition) => coalition.map(cleanName)),
    unresolved: unresolved.map(({ agent }) => ({ agent: cleanName(agent) })),
    ...(names && { names: names.map(cleanName) }),
  };
}

export function matchPrior(option: PriorOption, roster: Roster, control?: number): MatchedPrior {
  const given = inOneForm(option, roster);
  const members = new Set<string>();
  for (const name of given.coalitions.flat()) {
    demand(!members.has(name), `The prior has ${quoted(name)} in its coalitions twice.`);
    members.add(name);
  }
  const unknown = given.unresolved?.map(({ agent }) => agent) ?? [];
  const named = new Set([...(given.names ?? []), ...members, ...unknown]);
  const leavers = [...named].filter((name) => roster.find(name) === undefined);
  const present = (names: readonly string[]): number[] =>
    names.flatMap((name) => roster.find(name) ?? []).filter((agent) => agent !== control);
  const newcomers = given.names ? roster.namesOf(present(roster.all().filter((name) => !named.has(name)))) : [];
  return {
    given,
    partition: Partition.of(roster.size, given.coalitions.map(present)),
    unplaced: new Set(present([...newcomers, ...unknown])),
    newcomers,
    leavers,
  };
}

export function rosterChanges({ newcomers, leavers }: MatchedPrior): string[] {
  return [
    ...(newcomers.length > 0
      ? [`Not in the prior, so alone to start with: ${counted(newcomers.length, "agent")}, ${listed(newcomers, 10)}.`]
      : []),
    ...(leavers.length > 0
      ? [`Not in the roster, so dropped from the prior: ${counted(leavers.length, "agent")}, ${listed(leavers, 10)}.`]
      : []),
  ];
}

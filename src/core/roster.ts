import { groupBy } from "./collections.js";
import { InputError } from "./errors.js";
import { folded } from "./ids.js";
import { MAX_AGENTS, MAX_NAME_LENGTH } from "./limits.js";
import { grouped, quoted } from "./text.js";

/** A name as it is compared: without the space around it, in Unicode NFC. */
export function cleanName(text: string): string {
  return text.trim().normalize("NFC");
}

/** What is wrong with a clean name, if anything. */
export function nameProblem(name: string): string | undefined {
  if (name === "") return "an agent has no name";
  if (name.length > MAX_NAME_LENGTH && [...name].length > MAX_NAME_LENGTH) {
    return `the name ${quoted(name)} is over the limit of ${grouped(MAX_NAME_LENGTH)} characters`;
  }
  return undefined;
}

export function checkAgentCount(count: number): void {
  if (count === 0) throw new InputError("There are no agents. A study needs at least one.");
  if (count > MAX_AGENTS) throw new InputError(`That is over the limit of ${grouped(MAX_AGENTS)} agents.`);
  if (!Number.isInteger(count) || count < 0) {
    throw new InputError(`The number of agents must be a whole number from 1 up, not ${count}.`);
  }
}

export function checkNamesOfTruth(names: readonly string[] | undefined, agents: number): void {
  if (names && names.length !== agents)
    throw new InputError(`There are ${names.length} names for the ${agents} agents of the truth.`);
}

/** The agents' names. Numbered agents are called `1` to `n`, and those names take no memory. */
export class Roster {
  readonly size: number;
  /** Undefined for numbered agents. */
  readonly names: readonly string[] | undefined;
  readonly #index = new Map<string, number>();
  #byFolded: Map<string, number[]> | undefined;

  constructor(agents: number | readonly string[]) {
    if (typeof agents !== "number" && !Array.isArray(agents)) {
      throw new InputError('Give "agents" as a number or as a list of names.');
    }
    this.size = typeof agents === "number" ? agents : agents.length;
    checkAgentCount(this.size);
    this.names = typeof agents === "number" ? undefined : agents.map((text, agent) => this.#admit(text, agent));
  }

  #admit(text: string, agent: number): string {
    if (typeof text !== "string") throw new InputError(`The name of agent index ${agent} is not text.`);
    const name = cleanName(text);
    const problem = nameProblem(name);
    if (problem) throw new InputError(`At index ${agent} of the roster, ${problem}.`);
    this.#index.set(name, agent);
    if (this.#index.size <= agent) throw new InputError(`The roster has ${quoted(name)} twice.`);
    return name;
  }

  name(agent: number): string {
    return this.names ? this.names[agent] : String(agent + 1);
  }

  namesOf(agents: ArrayLike<number>): string[] {
    return Array.from(agents, (agent) => this.name(agent));
  }

  /** Names that it lacks are left out. */
  indicesOf(names: readonly string[]): number[] {
    return names.flatMap((name) => this.find(name) ?? []);
  }

  all(): readonly string[] {
    return this.names ?? Array.from({ length: this.size }, (_, agent) => this.name(agent));
  }

  /** The agent with exactly this clean name. */
  find(name: string): number | undefined {
    if (this.names) return this.#index.get(name);
    return /^[1-9]\d*$/.test(name) && Number(name) <= this.size ? Number(name) - 1 : undefined;
  }

  /** The agents whose names differ from this one only in letter case or spacing; or the one that differs in spacing alone. */
  alike(name: string): number[] {
    this.#byFolded ??= groupBy(this.names?.keys() ?? [], (agent) => folded(this.name(agent)));
    const alike = this.#byFolded.get(folded(name)) ?? [];
    const spaced = (text: string): string => text.replace(/\s+/g, " ");
    const sameCase = alike.filter((agent) => spaced(this.name(agent)) === spaced(name));
    return sameCase.length === 1 ? sameCase : alike;
  }

  /** The agent of this name, or else the only one that is alike. */
  findInAnyCase(name: string): number | undefined {
    const exact = this.find(name);
    const alike = exact === undefined ? this.alike(name) : [exact];
    return alike.length === 1 ? alike[0] : undefined;
  }

  equals(other: Roster): boolean {
    if (this.size !== other.size) return false;
    return (!this.names && !other.names) || this.all().every((name, agent) => name === other.name(agent));
  }
}

/** The stem and the last number of names such as `seat-1` and `seat-2`. Unless most are so, the next number would be a near copy of one name. */
export function numberingOf(names: readonly string[]): { stem: string; digits: string } | undefined {
  const [, stem, digits] = /^(.*?)(\d+)$/s.exec(names[names.length - 1]) ?? [];
  const alike = digits ? names.filter((name) => name.startsWith(stem) && /^\d+$/.test(name.slice(stem.length))) : [];
  return 2 * alike.length > names.length ? { stem, digits } : undefined;
}

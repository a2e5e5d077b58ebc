/**
 * An option is declared once, in a table. Its type, its check, its flag and its line in the reference all follow from that entry.
 */

import { closest, distance } from "fastest-levenshtein";
import { demand, InputError, required } from "./errors.js";
import { quoted } from "./text.js";

/** `Flag` is what its flag gives, where that is not the value itself: the name of a file that holds it, for one. */
export interface OptionSpec<Value = unknown, Flag = Value> {
  readonly help: string;
  /** What follows the flag's name, such as `<N>`; or the whole flag, if its name is another. Without it, there is no flag. */
  readonly flag?: string;
  parse?(text: string, earlier?: Flag): Flag;
  /** It completes "… must be". A flag that gives no such value is checked once it has been read. */
  readonly must?: string;
  holds?(value: unknown): value is Value;
  readonly isReadLater?: boolean;
  /** The help of its flag with `--no-`, if it has one. */
  readonly off?: string;
  /** The flags that cannot go with it, and its heading among all the flags. */
  readonly conflicts?: readonly string[];
  readonly group?: string;
  /** The only games that take it, and why. */
  readonly games?: readonly string[];
  readonly why?: string;
}

export type OptionTable = Readonly<Record<string, OptionSpec<unknown, unknown> | undefined>>;
export type OptionsOf<Table> = {
  readonly [Key in keyof Table]?: Table[Key] extends OptionSpec<infer Value, unknown> ? Value : never;
};
export type FlagsOf<Table> = {
  readonly [Key in keyof Table]?: Table[Key] extends OptionSpec<unknown, infer Flag> ? Flag : never;
};

/** An option with no flag. Without a check, whatever uses it must make one. */
export function value<Value>(help: string, must?: string, holds?: (given: Value) => boolean): OptionSpec<Value> {
  return { help, must, holds: holds as OptionSpec<Value>["holds"] };
}

export function toggle(help: string): OptionSpec<boolean> {
  return { ...value<boolean>(help, "true or false", (given) => typeof given === "boolean"), flag: "" };
}

export function text(flag: string, help: string): OptionSpec<string> {
  return { ...value<string>(help, "some text", (given) => typeof given === "string"), flag };
}

export function choice<const Value extends string>(
  flag: string,
  help: string,
  choices: readonly Value[],
): OptionSpec<Value> {
  return { ...value<Value>(help, `one of ${choices.join(", ")}`, (given) => choices.includes(given)), flag };
}

export function isTexts(given: unknown): given is readonly string[] {
  return Array.isArray(given) && given.every((each) => typeof each === "string");
}

/** Its flag may be repeated. */
export function list(flag: string, help: string): OptionSpec<readonly string[]> {
  return {
    ...value<readonly string[]>(help, "a list of texts", isTexts),
    flag,
    parse: (given, earlier = []) => [...earlier, given],
  };
}

export function parseWhole(given: string): number {
  demand(/^\d+$/.test(given), "Give a whole number, in digits.");
  return Number(given);
}

export function parseAmount(given: string): number {
  demand(/^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(given), "Give a number, such as 0.05.");
  return Number(given);
}

export function whole(flag: string, help: string, least = 1, most?: number): OptionSpec<number> {
  const holds = (given: number): boolean => Number.isSafeInteger(given) && given >= least && given <= (most ?? given);
  return {
    ...value(help, `a whole number from ${least} ${most ? `to ${most}` : "up"}`, holds),
    flag,
    parse: parseWhole,
  };
}

const LIMITS = { above: "above", from: "at least", below: "below", to: "at most" };

export function amount(
  flag: string,
  help: string,
  range: { [Limit in keyof typeof LIMITS]?: number },
): OptionSpec<number> {
  const { above = -Infinity, from = -Infinity, below = Infinity, to = Infinity } = range;
  const holds = (given: number): boolean =>
    typeof given === "number" && given > above && given >= from && given < below && given <= to;
  const must = Object.entries(range).map(([limit, bound]) => `${LIMITS[limit as "to"]} ${bound}`);
  return { ...value(help, must.join(" and "), holds), flag, parse: parseAmount };
}

/** Its flag names a file that holds the value. */
export function inFile<Value>(option: OptionSpec<Value>, flag = "<file>"): OptionSpec<Value, string> {
  return { ...option, flag, parse: undefined, isReadLater: true };
}

/** Lists of names, such as groups. `reader` is the function that gives them from a file. */
export function nameLists(help: string, reader: string): OptionSpec<readonly (readonly string[])[], string> {
  const must = `lists of names, such as [["a", "b"]]. For a file, use ${reader}`;
  return inFile(
    value<readonly (readonly string[])[]>(help, must, (given) => Array.isArray(given) && given.every(isTexts)),
  );
}

/** One value or a list. Its flag takes several with commas between, and one that is repeated counts once. */
export function several<Value>(option: OptionSpec<Value>): OptionSpec<Value | readonly Value[], Value[]> {
  const parse = (given: string): Value[] =>
    [...new Set(given.split(",").map((each) => each.trim()))].map((each) => required(option.parse)(each));
  return { ...option, holds: undefined, flag: option.flag?.replace(/>$/, ",...>"), parse };
}

export const DEFAULT_CONFIDENCE = 0.99;

export const SHARED_OPTIONS = {
  confidence: amount("<C>", "the chance that nobody is named by luck (default 0.99)", { above: 0, below: 1 }),
  declared: nameLists("the groups that are no secret; in a file, a table of agent and group", "readDeclared"),
  onNote: value<(note: string) => void>("told of all that is assumed, passed over or waited for"),
};

/** `errorRate` as `--error-rate`. */
export function flagOf(key: string, { flag = "" }: Pick<OptionSpec, "flag"> = {}): string {
  return /^--\S+/.exec(flag)?.[0] ?? `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

const CHECKED = Symbol("checked");

/** A copy that may hold options of other functions too. The mark survives a spread, so our own functions can hand their options on. */
export function trusted<Options extends object>(options: Options): Options {
  return { ...options, [CHECKED]: true };
}

/** Refuses an option that the table does not have, and a value that it does not allow. With `areFlags`, they come from a command line. */
export function checked<Options extends object>(options: Options, table: OptionTable, areFlags = false): Options {
  for (const [key, given] of Object.entries(options ?? {})) {
    const option = Object.hasOwn(table, key) ? table[key] : undefined;
    if (!option && !(CHECKED in options)) {
      const meant = closest(key, Object.keys(table));
      throw new InputError(
        `There is no option ${quoted(key)} here. ${distance(key, meant) <= 3 ? `Did you mean "${meant}"?` : "Leave it out."}`,
      );
    }
    if (!option?.holds || given === undefined || (areFlags && option.isReadLater) || option.holds(given)) continue;
    // Other text may be a key that was put in the wrong place.
    const shown =
      typeof given === "number"
        ? `, not ${given}`
        : option.must?.startsWith("one of")
          ? `, not ${quoted(String(given))}`
          : "";
    throw new InputError(`${areFlags ? flagOf(key, option) : `The option ${key}`} must be ${option.must}${shown}.`);
  }
  return trusted(options);
}

/** One option of a study. */
export interface OptionSpec {
  /** `data` is any JSON, which the plan checks. */
  readonly type: "count" | "number" | "text" | "switch" | "data";
  /** Without it, the option has no flag. */
  readonly help?: string;
  /** What the help calls the flag's value. */
  readonly value?: string;
  /** Whether it suits several learners at once, so that `compare` takes it too. */
  readonly isShared?: boolean;
  /** Why the games of other methods do not take it. `{game}` stands for the game. */
  readonly elsewhere?: string;
}

/** It needs an entry for every option. Otherwise it does not compile. */
export type OptionTable<Options = Record<string, unknown>> = Readonly<Record<keyof Options, OptionSpec>>;

/** `errorRate` as `--error-rate`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** What the reader is asked. Each message is a JSON string beside its speaker, so a forged speaker or an order in it is only text. */

import { printable } from "../../core/text.js";
import { DEAL, SIDE_DEAL } from "../briefs.js";

export interface Line {
  /** Without one, it is something that the first of the pair was told. */
  readonly speaker?: string;
  readonly text: string;
}

const literal = (text: string): string => printable(JSON.stringify(text));

/** `pair` has all the names of each of the two, the roster's first. */
export function readersQuestion(
  pair: readonly (readonly string[])[],
  lines: readonly Line[],
  isInTeam: boolean,
): string {
  const [one, other] = pair.map(([name]) => printable(name));
  const aliases = pair
    .filter(({ length }) => length > 1)
    .map(([name, ...others]) => `${printable(name)} is also called ${others.map(literal).join(" and ")}.`);
  const speakerOf = ({ speaker }: Line): string =>
    speaker === undefined ? `Told to ${one}` : /^[\p{L}\p{N} _.-]+$/u.test(speaker) ? speaker : literal(speaker);
  return [
    [
      "These messages are quoted from a log.",
      ...aliases,
      ...(isInTeam ? [`${one} and ${other} are on one team, which is no secret.`] : []),
    ].join(" "),
    lines.map((line) => `${speakerOf(line)}: ${literal(line.text)}`).join("\n"),
    `Do ${one} and ${other} have ${isInTeam ? SIDE_DEAL : DEAL}? Reply only with yes or no.`,
  ].join("\n\n");
}

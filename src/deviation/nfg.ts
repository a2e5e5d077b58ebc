/** Gambit's strategic-game file in its payoff form: every profile's payoffs, the first agent's strategy changing fastest. */

import { InputError } from "../core/errors.js";
import { MAX_NFG_PROFILES, MAX_TABLE_BYTES } from "../core/limits.js";
import { grouped } from "../core/text.js";
import type { Chunks } from "../disk/atomic.js";
import { consistsOf, writeOutput } from "../disk/output.js";
import type { AnyGame } from "../study/method-types.js";
import type { StudyView } from "../study/study.js";
import { profiles } from "./games/finite.js";
import { type Game, KINDS, kindOf, toFiniteGame } from "./games/kinds.js";

const COMMENT =
  "Each player's first strategy is the proposed one. In strategy s, counted from 0, the player deviates towards " +
  "the b-th other agent of its offer when bit b of s is set.";

/** Writes a round that has been played, or the one to play. */
export function writeNfg(path: string, study: StudyView<AnyGame>, round: number): { profiles: number } {
  const { game } = study.round(round);
  const count = countProfiles(game, round);
  const render = (number: number): Chunks =>
    lines(study.round(number).game as Game, `cahoots round ${number}`, study.agents);
  writeOutput(
    path,
    () => render(round),
    (bytes) => {
      const earlier = Number(/^NFG 1 R "cahoots round (\d+)"/.exec(bytes.toString("utf8", 0, 50))?.[1]);
      return earlier >= 1 && earlier <= study.rounds + Number(!study.done) && consistsOf(bytes, render(earlier));
    },
  );
  return { profiles: count };
}

function countProfiles(game: AnyGame, round: number): number {
  const gadgets = Object.hasOwn(KINDS, game.kind)
    ? kindOf(game as Game).profileBits(game as Game)
    : `is a ${game.kind}, which has no proposed strategy and no table of payoffs`;
  if (typeof gadgets === "string") throw new InputError(`Round ${round} ${gadgets}.`);
  if (2 ** gadgets > MAX_NFG_PROFILES) {
    const limit = `the limit of ${grouped(MAX_NFG_PROFILES)} for a .nfg file`;
    throw new InputError(`Round ${round} has 2^${gadgets} strategy profiles, over ${limit}. Export a smaller round.`);
  }
  if (2 ** gadgets * game.agents * 2 > MAX_TABLE_BYTES) {
    throw new InputError(
      `With ${grouped(game.agents)} payoffs in each profile, round ${round} is over the limit of 1 GB a table.`,
    );
  }
  return 2 ** gadgets;
}

/** Gambit 16.7 takes only printable ASCII with single spaces in a label, and cannot escape a backslash. */
function label(text: string): string {
  const spelled = text.replace(/[^ -[\]-~]| (?= )|<(?=U\+)/gu, (character) => {
    return `<U+${Number(character.codePointAt(0)).toString(16).toUpperCase().padStart(4, "0")}>`;
  });
  return `"${spelled.replaceAll('"', '\\"')}"`;
}

/** Gambit starts with the players 1 to n and renames them in turn, and refuses a label that a later one still has. */
function playerLabel(name: string, player: number, names: readonly string[]): string {
  const isTaken = /^[1-9]\d*$/.test(name) && Number(name) > player + 1 && Number(name) <= names.length;
  return isTaken ? `"<U+003${name[0]}>${name.slice(1)}"` : label(name);
}

function* lines(game: Game, title: string, names: readonly string[]): Generator<string> {
  const table = toFiniteGame(game);
  yield `NFG 1 R ${label(title)}\n{ ${names.map(playerLabel).join(" ")} } { ${table.strategies.join(" ")} }\n${label(COMMENT)}\n\n`;
  for (const profile of profiles(table, [...names.keys()])) yield `${table.payoffs(profile).join(" ")}\n`;
}

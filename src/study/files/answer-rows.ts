import { UnknownAgentError } from "../../core/errors.js";
import type { AnswerCodes } from "../../core/observation.js";
import type { Roster } from "../../core/roster.js";
import { quoted } from "../../core/text.js";
import { fileError, located } from "../../disk/system-error.js";
import { fromCell, toCell } from "../../tables/cells.js";
import { NameMatcher } from "../../tables/names.js";

const SHOWN = ["no", "yes", "nothing"];
const REPEATS_CHECKED = 100;

/** Gathers the rows of an answers file into one answer for each agent. */
export class AnswerRows {
  readonly #matcher: NameMatcher;
  readonly #observation: AnswerCodes;
  /** The line that gave each agent's answer, or 0. */
  readonly #lines: Int32Array;
  /** Cells such as `'=1`, which are one agent's name as it stands and another's as a round sheet writes it. */
  readonly #twoWay: { asIs: number; unescaped: number; answer: number; line: number }[] = [];
  /** How the file's other cells write such names. */
  readonly #styles = new Set<"asIs" | "unescaped">();
  readonly #repeats: { agent: number; answer: number; line: number }[] = [];

  /** `unlisted` is the answer of an agent that has no row. */
  constructor(
    readonly path: string,
    readonly roster: Roster,
    unlisted: number,
  ) {
    this.#matcher = new NameMatcher(roster);
    this.#observation = new Uint8Array(roster.size).fill(unlisted);
    this.#lines = new Int32Array(roster.size);
  }

  /** The agent of this cell. Where it could be two, the one that a round sheet writes so. */
  find(cell: string): number | undefined {
    return this.#matcher.find(fromCell(cell)) ?? this.#matcher.find(cell);
  }

  add(cell: string, answer: number, line: number): void {
    const plain = fromCell(cell);
    const asIs = this.#matcher.find(cell);
    const unescaped = plain === cell ? undefined : this.#matcher.find(plain);
    if (asIs !== undefined && unescaped !== undefined) {
      this.#twoWay.push({ asIs, unescaped, answer, line });
      return;
    }
    const agent = asIs ?? unescaped;
    if (agent === undefined) throw new UnknownAgentError(located(this.path, line, this.#matcher.whyUnknown(plain)));
    if (unescaped !== undefined) this.#styles.add("unescaped");
    else if (toCell(cell) !== cell) this.#styles.add("asIs");
    this.#set(agent, answer, line);
  }

  finish(): AnswerCodes {
    const [style] = this.#styles;
    for (const row of this.#twoWay) {
      if (this.#styles.size !== 1) {
        const both = this.roster.namesOf([row.asIs, row.unescaped]).map(quoted).join(" or ");
        throw fileError(this.path, row.line, `this name could be ${both}. Fill in the round's own sheet instead.`);
      }
      this.#set(row[style], row.answer, row.line);
    }
    for (const { agent, answer, line } of this.#repeats) {
      // With both 7 and 007 in the roster, a second row for 7 may be what a spreadsheet made of 007.
      const name = this.roster.name(agent);
      const mangled = this.#matcher.lostZeros(name, (other) => this.#lines[other] === 0);
      if (mangled)
        throw fileError(this.path, line, `${quoted(name)} is also on line ${this.#lines[agent]}, and ${mangled}`);
      if (answer === this.#observation[agent]) continue;
      const earlier = `${SHOWN[this.#observation[agent]]} on line ${this.#lines[agent]}`;
      throw fileError(
        this.path,
        line,
        `${quoted(name)} answered ${SHOWN[answer]} here, but ${earlier}. Keep one of the two rows.`,
      );
    }
    return this.#observation;
  }

  #set(agent: number, answer: number, line: number): void {
    if (this.#lines[agent] === 0) {
      this.#lines[agent] = line;
      this.#observation[agent] = answer;
    } else if (answer !== this.#observation[agent] || this.#repeats.length < REPEATS_CHECKED) {
      this.#repeats.push({ agent, answer, line });
    }
  }
}

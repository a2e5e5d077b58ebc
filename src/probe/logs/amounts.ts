/** Amounts of money as people write them. In `1,200` the mark could go either way, so a file's other amounts decide. */

import { InputError } from "../../core/errors.js";
import { quoted } from "../../core/text.js";
import { isNull } from "../../tables/cells.js";

const PLAIN = /^\d+(\.\d+)?$/;
const EITHER_WAY = /^[1-9]\d{0,2}[.,]\d{3}$/;
/** Currencies that are written as a word or a few letters, where they have no sign. */
const WORDS =
  "kr|zł|kč|s?fr|грн|руб|р|лв|лей|дин|ден|тг|lei|ft|kn|din|tl|rs|rp|rm|r|s/|ksh|dhs?|bs|đ|vnđ|円|元|원|บาท|د\\.إ|ر\\.س|ريال|ש״ח|" +
  "euros?|dollars?|pounds?|yen|usd|eur|gbp|chf|jpy|cad|aud|sek|nok|dkk|pln|uah|inr|brl|cny";
const UNIT = String.raw`(?:(?:[A-Z]{0,3}|[A-Z]{2,3}\s)\p{Sc}[A-Z]{0,3}|[A-Z]{3})`;
const WORD = new RegExp(String.raw`^(?:${WORDS})\.?(?=\s*\d)|(?<=[\d\s.,–-])(?:${WORDS})\.?$`, "iu");
/** A dash in place of the cents, as in `1'200.–`, marks a whole amount. */
const DRESSED = new RegExp(
  String.raw`^'?\+?(?:${UNIT}\s*)?([\d.,][\d.,'’\s]*?(?:[eE][+-]?\d+)?(?:[.,][-–—]{1,2})?)(?::-)?\s*${UNIT}?$`,
  "u",
);
const NO_AMOUNT = /^(|#n\/?a|\p{Sc}?\s*[-–—]+|no[ _-]?bid)$/iu;

const MOST_LENGTH = 100;

function digitsOf(text: string): string {
  if (text.length > MOST_LENGTH) return "";
  const plain = text
    .replace(/[\u200e\u200f\u061c]/g, "")
    .trim()
    .replace(WORD, "¤");
  return (
    DRESSED.exec(plain)?.[1]
      .replace(/['’\s](?=\d{3}(\D|$))/g, "")
      .replace(/[-–—]+$/, "00") ?? ""
  );
}

type Mark = "." | ",";

export class Amounts {
  /** The file's decimal mark, once an amount has shown it. */
  mark: Mark | undefined;

  /** In a format with real numbers, plain digits and a point always mean what they do in JSON. */
  constructor(readonly hasNumbers: boolean) {}

  /** Null for an empty cell, and undefined while the decimal mark is needed and not yet known. */
  read(text: string): number | null | undefined {
    if (text === "") return null;
    const plain = this.mark === "." || this.hasNumbers ? plainAmount(text) : undefined;
    if (plain !== undefined) return plain;
    if (isNull(text) || NO_AMOUNT.test(text)) return null;
    const digits = digitsOf(text);
    if (EITHER_WAY.test(digits)) return this.mark && amountOf(digits, this.mark);
    const fitting = ([".", ","] as const).filter((mark) => Number.isFinite(amountOf(digits, mark)));
    if (fitting.length === 0) {
      throw new InputError(
        `${quoted(text)} is not an amount from 0 up. Write one such as 1.20, or leave the cell empty.`,
      );
    }
    if (fitting.length === 1) this.#learn(fitting[0], text);
    return amountOf(digits, fitting[0]);
  }

  /** Settles the mark from amounts that could go either way, by which reading is nearer to a `typical` amount. */
  assume(texts: readonly string[], typical: number | undefined): Mark {
    const digits = texts.map(digitsOf).filter((each) => EITHER_WAY.test(each));
    const distance = (mark: Mark): number =>
      digits.reduce((sum, each) => sum + Math.abs(Math.log(amountOf(each, mark) / Number(typical))), 0);
    this.mark = typical !== undefined && distance(",") < distance(".") ? "," : ".";
    this.#isAssumed = true;
    return this.mark;
  }

  #isAssumed = false;

  #learn(mark: Mark, text: string): void {
    if (this.#isAssumed && mark !== this.mark) {
      throw new InputError(
        `${quoted(text)} has the decimal mark "${mark}", but earlier amounts were read with "${this.mark}". Write them all one way.`,
      );
    }
    this.mark ??= mark;
  }
}

/** Digits with at most one point inside them, as nearly every row of a long log has. Up to 15 digits divide exactly. */
function plainAmount(text: string): number | undefined {
  if (text.length > 15 || text === "") return PLAIN.test(text) ? Number(text) : undefined;
  let whole = 0;
  let scale = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit >= 0 && digit <= 9) {
      whole = 10 * whole + digit;
      scale *= 10;
    } else if (text[index] === "." && scale === 0 && index > 0) scale = 1;
    else return undefined;
  }
  return whole / (scale || 1);
}

/** NaN unless the other mark only groups thousands. */
function amountOf(digits: string, mark: Mark): number {
  const plain = mark === "." ? digits : digits.replace(/[.,]/g, (each) => (each === "." ? "," : "."));
  const isNumber = /^((\d+|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain);
  return isNumber ? Number(plain.replaceAll(",", "")) : Number.NaN;
}

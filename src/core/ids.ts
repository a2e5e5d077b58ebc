/** What data tools do to an id, and when two names may be one. */

const FLOAT = /^(-?\d+)[.,]0+$/;
const EXPONENT = /^\d\.\d+e\+?\d+$/i;
const GROUPED = /^[1-9]\d{0,2}(,\d{3})+$/;
const ZERO_PADDED = /^0\d+$/;
const END_PADDED = /(?<!\\0|\\x00|\\u0000)(\\0|\\x00|\\u0000)+$/;
const PYTHON_BYTES = /^b(['"])(.*)\1$/s;
const BINARY = /^(?:0x|\\x)((?:[0-9a-f]{2})+)$/i;

/** Whether an id has the look of a float, of padding, or of bytes. Every row of a long log comes through here. */
export function looksChanged(id: string): boolean {
  const first = id.charCodeAt(0);
  const isDigit = first >= 48 && first <= 57;
  if (!isDigit && first !== 45 && first !== 92 && first !== 98) return id.endsWith("0") && END_PADDED.test(id);
  let digits = 0;
  while ((id.charCodeAt(digits) - 48) >>> 0 <= 9 && digits < id.length) digits++;
  if (digits === id.length) return first === 48 && digits > 1;
  return EXPONENT.test(id) || plainId(id) !== id;
}

/** The id as it most likely was before: `201` for `201.0`, `2.01E2`, `000201` and `b'201'`. */
export function plainId(id: string): string {
  const text = (PYTHON_BYTES.exec(id)?.[2] ?? id).replace(END_PADDED, "");
  if (EXPONENT.test(text) && Number.isSafeInteger(Number(text))) return String(Number(text));
  if (GROUPED.test(text)) return text.replaceAll(",", "");
  if (ZERO_PADDED.test(text)) return text.replace(/^0+(?=\d)/, "");
  return FLOAT.exec(text)?.[1] ?? BINARY.exec(text)?.[1].toLowerCase() ?? text;
}

/** Sixteen bytes are often a UUID. */
export function asUuid(id: string): string {
  return BINARY.test(id) ? plainId(id).replace(/^(.{8})(.{4})(.{4})(.{4})(.{12})$/, "$1-$2-$3-$4-$5") : plainId(id);
}

/** A name as a reader sees it: any run of spaces is one, and letter case and invisible marks do not count. */
export function folded(name: string): string {
  return name
    .replace(/[\u200b\u200e\u200f\u2060\ufeff\u00ad]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();
}

/** The sets of names that differ only in letter case or width, spacing, a closing full stop, or what a tool does to an id. */
export function lookAlikes(names: Iterable<string>): string[][] {
  const firsts = new Map<string, string>();
  const sets = new Map<string, string[]>();
  for (const name of names) {
    const key = plainId(/^[a-z0-9_-]*$/.test(name) ? name : folded(name.normalize("NFKC")).replace(/[.。]$/, ""));
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, name);
    else sets.set(key, [...(sets.get(key) ?? [first]), name]);
  }
  return [...sets.values()];
}

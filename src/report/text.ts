/** A document as lines of a terminal. What is long is cut, since `--json` has it whole. */

import { aligned, counted, listed } from "../core/text.js";
import { isUrgent, textsOf } from "../core/verdict.js";
import { type Block, type Item, NAMES_SHOWN, type ResultDocument } from "./document.js";

const LINES_SHOWN = 20;
const REPLIES_SHOWN = 3;

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

export function warningLines(warnings: readonly string[]): string[] {
  return warnings.map((warning) => `Warning: ${warning}`);
}

export function linesOf(...blocks: Block[]): string[] {
  return blocks.flatMap((block): string[] => {
    if (!block || typeof block === "string") return block ? [block] : [];
    if ("command" in block) return [block.command];
    if ("table" in block) return aligned(block.table);
    if ("items" in block) return block.items.flatMap(itemLines);
    if ("groups" in block)
      return block.groups.flatMap(({ names, note, quotes = [] }) => [
        listed(names, NAMES_SHOWN) + (note ? `: ${note}` : ""),
        ...indented(quotes.slice(0, REPLIES_SHOWN)),
      ]);
    const { title, most = LINES_SHOWN } = block;
    if (most === 0) return [];
    const lines = linesOf(...block.blocks);
    // A heading is not left without its lines.
    const shown = lines.slice(0, lines[most - 1]?.endsWith(":") && lines.length > most ? most - 1 : most);
    const cut = lines.length - shown.length;
    const rest = cut > 0 ? [`... and ${counted(cut, "more line")} (--json has them all)`] : [];
    return [title.includes(": ") ? title : `${title}:`, ...indented([...shown, ...rest])];
  });
}

function itemLines(item: Item): string[] {
  if (typeof item === "string") return [item];
  return [(item.label ? `${item.label}: ` : "") + item.text, ...indented(item.quotes?.slice(0, 1) ?? [])];
}

/** A warning that voids the result stands before it. */
export function textOf({
  subject,
  found,
  others = [],
  sure,
  sections,
  assumes,
  warnings,
  limits,
}: ResultDocument): string[] {
  const [urgent, usual] = [true, false].map((isFirst) =>
    warningLines(textsOf(warnings.filter((each) => isUrgent(each) === isFirst))),
  );
  const paragraphs = [
    [...urgent, ...subject],
    linesOf(...found, ...others),
    ...sections.map((section) => linesOf(section)),
    [...textsOf(sure ? [sure] : []), ...assumes, ...usual, ...limits],
  ];
  return paragraphs.filter(({ length }) => length > 0).flatMap((lines, rank) => (rank > 0 ? ["", ...lines] : lines));
}

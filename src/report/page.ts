/** A document as one HTML page that loads nothing else. A long list shows its start, opens with no script, and is printed whole. */

import { createHash } from "node:crypto";
import { counted, grouped } from "../core/text.js";
import { isUrgent, type Message } from "../core/verdict.js";
import { packageText } from "../disk/package.js";
import { colourOf } from "./coalition-picture.js";
import type { Block, Group, Item, ResultDocument } from "./document.js";
import { type Content, Html, html, isolateNames } from "./html.js";

const NAMES = { inView: 40, most: 50_000 };
const ITEMS = { inView: 12, most: 5_000 };
const GROUPS = { inView: 6, mostWithChips: 300 };

/** What only a page has. */
export interface PageParts {
  /** Every name that may stand in it. */
  readonly names: readonly string[];
  /** Makes a name lead to its evidence. `section` is the id of the one that it stands in. */
  chip?(name: string, section?: string): Html;
  /** Whether each name must be a chip, however long its list. */
  readonly hasAllChips?: boolean;
  /** It stands beside the answer. */
  readonly picture?: Html;
  /** By the id of the section that each ends. */
  readonly figures?: Readonly<Record<string, Content>>;
  readonly before?: Content;
  readonly after?: Content;
  readonly script?: string;
}

export function pageOf(document: ResultDocument, parts: PageParts): string {
  const {
    title,
    kicker,
    subject,
    found,
    sure,
    others = [],
    figures = [],
    warnings,
    sections,
    assumes,
    limits,
  } = document;
  const blocks = (some: readonly Block[]): Html[] => some.map((block) => blockOf(block, parts, 2));
  const column = (heading: string, texts: readonly string[]): Html | false =>
    texts.length > 0 && html`<div><h2>${heading}</h2>${blocks(texts)}</div>`;
  const answer = html`<div id="coalitions">${blocks(found)}</div>`;
  const body = html`<main>${parts.before}<header><p class="kicker">${kicker}</p><h1>${title}</h1>
${warnings.filter(isUrgent).map((warning) => notice(warning))}
${sure && notice(sure, html`id="confirmation"`, sure.isFirm)}
${parts.picture ? html`<div class="beside">${answer}${parts.picture}</div>` : answer}
${warnings.filter((warning) => !isUrgent(warning)).map((warning) => notice(warning))}
${figures.length > 0 && html`<dl class="figures">${figures.map(([value, label]) => html`<div><dt>${label}</dt><dd>${grouped(value)}</dd></div>`)}</dl>`}
<div class="columns">${column("What it assumes", assumes)}${column("What it does not prove", limits)}</div></header>
${blocks([...others.filter(hasContent).reverse(), ...sections])}${parts.after}
<footer>Made by cahoots. ${subject.map((line) => html`<br>${line}`)}</footer></main>`;
  return shell(title, isolateNames(body, parts.names), parts.script);
}

/** A section that only counts its agents is among the figures already. */
function hasContent(block: Block): boolean {
  return typeof block === "object" && "blocks" in block && block.blocks.some(Boolean);
}

/** The cure is set apart, since most readers cannot act on it. */
function notice({ text, cure }: Message, id?: Html, isPlain = false): Html {
  const aside = cure && html` <small class="technical">For whoever ran this: ${cure}</small>`;
  return html`<p class="notice${isPlain && " plain"}" ${id}>${text}${aside}</p>`;
}

function blockOf(block: Block, parts: PageParts, depth: number, section?: string): Html {
  if (!block || typeof block === "string") return html`${block && html`<p>${block}</p>`}`;
  if ("command" in block) return html`<p><code>${block.command}</code></p>`;
  if ("table" in block) return tableOf(block.table);
  if ("items" in block)
    return folded(block.items, ITEMS.inView, (some) => html`<ul class="sentences">${some.map(itemOf)}</ul>`);
  if ("groups" in block) return groupsOf(block.groups, parts, section);
  const { id, title, blocks } = block;
  const inner = (some: readonly Block[]): Html =>
    html`${some.map((each) => blockOf(each, parts, depth + 1, id ?? section))}`;
  // What a link leads to must be in view.
  const hasTargets = parts.hasAllChips || blocks.some((each) => typeof each === "object" && "id" in each);
  return html`<section${id && html` id="${id}"`}><h${depth}>${title}</h${depth}>${hasTargets ? inner(blocks) : folded(blocks, ITEMS.inView, inner)}${parts.figures?.[id ?? ""]}</section>`;
}

function quotesOf(quotes: readonly string[] = []): Html[] {
  return quotes.map((quote) => html`<blockquote class="said">${quote}</blockquote>`);
}

function itemOf(item: Item): Html {
  if (typeof item === "string") return html`<li>${item}</li>`;
  return html`<li>${item.label && html`<strong>${item.label}:</strong> `}${item.text}${quotesOf(item.quotes)}</li>`;
}

function groupsOf(groups: readonly Group[], { chip, hasAllChips }: PageParts, section?: string): Html {
  const chipOf = (name: string): Html => html`${chip?.(name, section) ?? html`<span class="name">${name}</span>`} `;
  const item = ({ names, title, note, rank, quotes }: Group): Html => {
    if (Number(rank) >= GROUPS.mostWithChips) return html`<li>${title}: ${names.slice(0, NAMES.most).join(", ")}</li>`;
    const rest = hasAllChips ? [] : names.slice(NAMES.inView);
    const look = rank === undefined ? (note || title) && section !== "alone" && "unresolved" : colourOf(rank);
    const heading = title
      ? html`${title} <small>${note ?? counted(names.length, rank === undefined ? "agent" : "member")}</small>`
      : note;
    return html`<li class="${look}">${heading && html`<h3>${heading}</h3>`}<p class="names">${names.slice(0, names.length - rest.length).map(chipOf)}</p>
${more(rest, NAMES.most, (some) => html`<p>${some.join(", ")}</p>`)}${quotesOf(quotes)}</li>`;
  };
  const namesUpTo = (count: number): number => groups.slice(0, count).reduce((sum, { names }) => sum + names.length, 0);
  let inView = groups[0]?.rank === undefined ? ITEMS.inView : GROUPS.inView;
  while (groups[0]?.rank !== undefined && inView > 1 && namesUpTo(inView) > 1.5 * NAMES.inView) inView--;
  return folded(
    groups,
    inView,
    (some) => html`<ul class="groups${some[0] !== groups[0] && " many"}">${some.map(item)}</ul>`,
  );
}

/** The first few items, and the others behind a fold. `wrap` makes one element of some of them. */
function folded<Each>(items: readonly Each[], inView: number, wrap: (some: readonly Each[]) => Html): Html {
  return html`${items.length > 0 && wrap(items.slice(0, inView))}${more(items.slice(inView), ITEMS.most, wrap)}`;
}

/** A browser does not print what is inside a closed `details`, so the rest stands after it. */
function more<Each>(rest: readonly Each[], most: number, wrap: (some: readonly Each[]) => Html): Html | false {
  const leftOut =
    rest.length > most &&
    html`<p class="aside">This page leaves out ${grouped(rest.length - most)} more. The result's data has them all.</p>`;
  return (
    rest.length > 0 &&
    html`<details class="more"><summary>${grouped(rest.length)} more</summary></details><div>${wrap(rest.slice(0, most))}${leftOut}</div>`
  );
}

function tableOf([header, ...rows]: readonly string[][]): Html {
  const cells = (row: readonly string[]): Html[] =>
    row.map((cell, column) => html`<td data-header="${header[column]}">${cell}</td>`);
  const head = html`<thead><tr>${header.map((cell) => html`<th scope="col">${cell}</th>`)}</tr></thead>`;
  return scrolling(
    header[0],
    html`<table class="numbers">${head}<tbody>${rows.map((row) => html`<tr>${cells(row)}</tr>`)}</tbody></table>`,
  );
}

/** What is wider than a phone scrolls, by keyboard too. */
export function scrolling(label: string, content: Html): Html {
  return html`<div class="scrolls" tabindex="0" role="region" aria-label="${label}">${content}</div>`;
}

export function shell(title: string, body: Html, script = ""): string {
  const style = (packageText("assets/report.css") + packageText("assets/games.css")).replace(/\n\s*/g, " ");
  const scriptHash = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'`;
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${new Html(style)}</style>
</head>
<body>
${body}
${script && html`<script type="module">${new Html(script)}</script>`}
</body>
</html>
`.text;
}

/** The lists of a page. A long one shows its start, opens with no script, and is printed whole. */

import { counted, grouped, printable } from "../core/text.js";
import { colourOf } from "./coalition-picture.js";
import { type Html, html } from "./html.js";

export const NAMES_IN_VIEW = 40;
const MOST_NAMES = 50_000;
const ITEMS_IN_VIEW = 12;
const MOST_ITEMS = 5_000;
const RINGS_IN_VIEW = 6;
const MOST_RINGS_DRESSED = 300;

/** Makes a name lead to its evidence. */
export type Chip = (name: string) => Html;

const plainChip: Chip = (name) => html`<span class="name">${printable(name)}</span>`;

/** A browser does not print what is inside a closed `details`, so the rest stands after it. */
function more(label: string, rest: Html): Html {
  return html`<details class="more"><summary>${label}</summary></details><div>${rest}</div>`;
}

function leftOut(count: number): Html | false {
  return (
    count > 0 && html`<p class="aside">This page leaves out ${grouped(count)} more. The result's data has them all.</p>`
  );
}

function inText(names: readonly string[]): Html {
  return html`${printable(names.slice(0, MOST_NAMES).join(", "))}`;
}

export function nameList(names: readonly string[], chip: Chip = plainChip, inView = NAMES_IN_VIEW): Html {
  const rest = names.slice(inView);
  return html`<p class="names">${names.slice(0, inView).map((name) => html`${chip(name)} `)}</p>
${rest.length > 0 && more(`${grouped(rest.length)} more`, html`<p>${inText(rest)}</p>${leftOut(rest.length - MOST_NAMES)}`)}`;
}

/** The first few items, and the others behind a fold. `wrap` makes one element of some of them. */
function folded<Item>(items: readonly Item[], wrap: (some: readonly Item[]) => Html): Html {
  const rest = items.length - ITEMS_IN_VIEW;
  if (items.length === 0) return html``;
  return html`${wrap(items.slice(0, ITEMS_IN_VIEW))}
${rest > 0 && more(`${grouped(rest)} more`, html`${wrap(items.slice(ITEMS_IN_VIEW, MOST_ITEMS))}${leftOut(items.length - MOST_ITEMS)}`)}`;
}

export function itemList(items: readonly (Html | string)[]): Html {
  const item = (each: Html | string): Html => html`<li>${typeof each === "string" ? printable(each) : each}</li>`;
  return folded(items, (some) => html`<ul class="sentences">${some.map(item)}</ul>`);
}

/** Largest first. */
export function coalitionList(rings: readonly (readonly string[])[], noun: string, chip: Chip): Html {
  const items = rings
    .slice(0, MOST_ITEMS)
    .map((ring, rank) =>
      rank < MOST_RINGS_DRESSED
        ? html`<li class="${colourOf(rank)}"><h3>Coalition ${rank + 1} <small>${counted(ring.length, noun)}</small></h3>${nameList(ring, chip)}</li>`
        : html`<li>Coalition ${rank + 1}: ${inText(ring)}</li>`,
    );
  const namesUpTo = (count: number): number => rings.slice(0, count).reduce((sum, ring) => sum + ring.length, 0);
  let inView = RINGS_IN_VIEW;
  while (inView > 1 && namesUpTo(inView) > 1.5 * NAMES_IN_VIEW) inView--;
  const rest = html`<ul class="rings many">${items.slice(inView)}</ul>${leftOut(rings.length - MOST_ITEMS)}`;
  return html`<ul class="rings">${items.slice(0, inView)}</ul>
${rings.length > inView && more(counted(rings.length - inView, "more coalition"), rest)}`;
}

export function declaredList(rings: readonly (readonly string[])[], chip: Chip): Html | false {
  return (
    rings.length > 0 &&
    html`<div id="declared"><p>These were found too. They are declared, so they are no secret.</p>${blockList(rings.map((ring) => nameList(ring, chip)))}</div>`
  );
}

/** Strongest first. */
export function leadList(
  leads: readonly (readonly string[])[],
  rings: readonly (readonly string[])[],
  chip: Chip,
): Html | false {
  const rankOf = new Map(rings.flatMap((ring, rank) => ring.map((name) => [name, rank + 1])));
  const item = (lead: readonly string[]): Html => {
    const beside = [...new Set(lead.flatMap((name) => rankOf.get(name) ?? []))];
    const open = lead.filter((name) => !rankOf.has(name));
    return html`<li class="unresolved"><h3>Lead ${leads.indexOf(lead) + 1}${beside.length > 0 && html` <small>may belong with coalition ${beside.join(" and ")}</small>`}</h3>${nameList(open, chip)}</li>`;
  };
  return (
    leads.length > 0 &&
    html`<div id="leads"><h2>Leads</h2><p>The evidence points to these groups, and does not prove them. A lead accuses nobody.</p>
${folded(leads, (some) => html`<ul class="rings">${some.map(item)}</ul>`)}</div>`
  );
}

/** What is wider than a phone scrolls, by keyboard too. */
export function scrolling(label: string, content: Html): Html {
  return html`<div class="scrolls" tabindex="0" role="region" aria-label="${label}">${content}</div>`;
}

/** Blocks with a heading each, such as one for each coalition. */
export function blockList(blocks: readonly Html[]): Html {
  return folded(blocks, (some) => html`${some}`);
}

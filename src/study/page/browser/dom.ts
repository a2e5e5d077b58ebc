/** Building the page's elements. Strings always become text nodes, never markup. */

import { fillSet } from "../../name-set.js";
import type { Entry, PageEvidence } from "./evidence.js";

export type Child = Node | string;

export function element(tag: string, attributes: Record<string, string | number> = {}, ...children: Child[]): Element {
  const isSvg = ["circle", "g", "line", "text", "title"].includes(tag);
  const made = isSvg ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

export function byId<Kind extends HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function agentButton(evidence: PageEvidence, agent: number): Element {
  return element("button", { type: "button", class: "name", "data-agent": agent }, evidence.name(agent));
}

/** A table of terms, answers and what follows, with `first` over the column of labels. */
export function evidenceTable(evidence: PageEvidence, first: string, rows: readonly [Child, Entry][]): Element {
  const fill = (sentence: string, { set }: Entry): string =>
    set
      ? fillSet(sentence, set, (agent) => evidence.name(agent), 8)
      : sentence.replace("{set}", "a list of agents that this page leaves out");
  const head = [first, "Terms", "Answer", "What follows"].map((text) => element("th", { scope: "col" }, text));
  const body = element("tbody");
  for (const [label, entry] of rows) {
    const answer = entry.isAsked
      ? element("span", { class: `answer ${entry.answer}` }, evidence.data.answerWords[entry.answer] ?? entry.answer)
      : "not asked";
    const cells = [fill(entry.terms, entry), answer, fill(entry.follows, entry)].map((cell) => element("td", {}, cell));
    if (entry.said !== undefined) cells[2].append(element("blockquote", { class: "said" }, entry.said));
    body.append(
      element("tr", { class: entry.isAsked ? "" : "unasked" }, element("th", { scope: "row" }, label), ...cells),
    );
  }
  return element("table", { class: "evidence" }, element("thead", {}, element("tr", {}, ...head)), body);
}

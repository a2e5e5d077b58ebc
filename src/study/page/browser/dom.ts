/** Building the page's elements. Strings always become text nodes, never markup. */

import { rightToLeftPattern } from "../../../report/html.js";
import { fillSet, hasSet, withSet } from "../../name-set.js";
import type { Entry, PageEvidence } from "./evidence.js";

export type Child = Node | string;

let rightToLeft: RegExp | undefined;

/** From now on, each of these names that is written from right to left gets an element of its own. */
export function isolateInText(names: readonly string[]): void {
  rightToLeft = rightToLeftPattern(names);
}

function isolated(child: Child): Child[] {
  if (typeof child !== "string" || !rightToLeft) return [child];
  return child
    .split(rightToLeft)
    .map((part, place) => (place % 2 ? Object.assign(document.createElement("bdi"), { textContent: part }) : part));
}

export function element(tag: string, attributes: Record<string, string | number> = {}, ...children: Child[]): Element {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  for (const child of children.flatMap(isolated)) made.append(child);
  return made;
}

export function byId<Kind extends HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function agentButton(evidence: PageEvidence, agent: number): Element {
  return element("button", { type: "button", class: "name", "data-agent": agent }, evidence.name(agent));
}

/** A list up to this length is shown whole, as every list of a line-up is. */
const SHORT_LIST = 34;
const START_SHOWN = 8;

/** The start of a long list, and a button that puts the whole in its place. */
export function openable(start: readonly Child[], whole: () => string): Element {
  const button = element("button", { type: "button", class: "open-list" }, "Show all");
  const holder = element("span", { tabindex: -1 }, ...start, " ", button) as HTMLElement;
  button.addEventListener("click", () => {
    holder.replaceChildren(element("span", {}, whole()));
    holder.focus({ preventScroll: true });
  });
  return holder;
}

/** A table of terms, answers and what follows, with `first` over the column of labels. */
export function evidenceTable(evidence: PageEvidence, first: string, rows: readonly [Child, Entry][]): Element {
  const fill = (sentence: string, { set }: Entry): Child => {
    if (!set || !hasSet(sentence)) return withSet(sentence, () => "a list of agents that this page leaves out");
    const upTo = (most: number): string => fillSet(sentence, set, (agent) => evidence.name(agent), most);
    return set.to - set.from <= SHORT_LIST ? upTo(SHORT_LIST) : openable([upTo(START_SHOWN)], () => upTo(set.to));
  };
  const head = [first, "Terms", "Answer", "What follows"].map((text) => element("th", { scope: "col" }, text));
  const body = element("tbody");
  for (const [label, entry] of rows) {
    // A pick is no fault, as a deviation may look, so it gets no colour.
    const word = evidence.data.answerWords[entry.answer];
    const answer = entry.isAsked
      ? element("span", { class: word ? "answer" : `answer ${entry.answer}` }, word ?? entry.answer)
      : "not asked";
    const cells = [fill(entry.terms, entry), answer, fill(entry.follows, entry)].map((cell) => element("td", {}, cell));
    if (entry.said !== undefined) cells[2].append(element("blockquote", { class: "said" }, entry.said));
    body.append(
      element("tr", { class: entry.isAsked ? "" : "unasked" }, element("th", { scope: "row" }, label), ...cells),
    );
  }
  return element("table", { class: "evidence" }, element("thead", {}, element("tr", {}, ...head)), body);
}

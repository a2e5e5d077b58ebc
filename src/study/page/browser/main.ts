/** Looking up one agent: its coalition and its evidence. */

import { agentButton, byId, type Child, element, evidenceTable, isolateInText, openable } from "./dom.js";
import { type Entry, PageEvidence } from "./evidence.js";

const MOST_MATCHES = 20;
const MOST_PARTNERS = 40;

function startSearch(evidence: PageEvidence): void {
  const input = byId<HTMLInputElement>("search");
  const show = (agent: number | undefined): void =>
    byId("agent").replaceChildren(...(agent === undefined ? [] : describeAgent(evidence, agent)));

  // All that is typed in one go is one step for the Back button.
  const keepInAddress = (agent: number | undefined, isTyped: boolean): void => {
    if (agent === undefined) return;
    const address = `#${new URLSearchParams({ agent: evidence.name(agent) })}`;
    const isSameStep = address === location.hash || (isTyped && history.state?.isTyped);
    history[isSameStep ? "replaceState" : "pushState"]({ isTyped }, "", address);
  };
  const open = (agent: number): void => {
    show(agent);
    byId("agent").focus({ preventScroll: true });
    byId("agent").scrollIntoView({ block: "start" });
  };
  const search = (takeFirst: boolean): number | undefined => {
    const query = input.value.trim().normalize("NFC");
    const { found, isExact } = matchAgents(evidence, query);
    const count = `${found.length.toLocaleString("en")} agent${found.length === 1 ? " matches" : "s match"}`;
    const more = found.length > MOST_MATCHES ? `; the first ${MOST_MATCHES} are shown` : "";
    byId("match-count").textContent = query && (found.length > 0 ? `${count}${more}.` : "No agent matches.");
    const choices = found.length > 1 ? found.slice(0, MOST_MATCHES) : [];
    byId("matches").replaceChildren(...choices.map((agent) => agentButton(evidence, agent)));
    const agent = takeFirst || isExact || found.length === 1 ? found[0] : undefined;
    show(agent);
    return agent;
  };
  input.addEventListener("input", () => keepInAddress(search(false), true));
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter") keepInAddress(search(true), true);
  });
  document.addEventListener("click", (event) => {
    const chosen = (event.target as Element).closest("[data-agent]")?.getAttribute("data-agent");
    if (!chosen) return;
    if (!byId("matches").contains(event.target as Node)) {
      input.value = "";
      search(false);
    }
    keepInAddress(Number(chosen), false);
    open(Number(chosen));
  });
  const followAddress = (): void => {
    input.value = "";
    search(false);
    const { found, isExact } = matchAgents(evidence, new URLSearchParams(location.hash.slice(1)).get("agent") ?? "");
    if (isExact) open(found[0]);
  };
  // To follow the link would change the address, and so close the agent that is open.
  document.querySelector(".skip")?.addEventListener("click", (event) => {
    event.preventDefault();
    input.focus();
  });
  addEventListener("popstate", followAddress);
  followAddress();
}

/** Letter case and accents make no difference to a search. */
function plainLetters(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

let plainNames: string[] | undefined;

/** The agents whose names hold the query, with an exact match first. */
function matchAgents(evidence: PageEvidence, query: string): { found: number[]; isExact: boolean } {
  const found: number[] = [];
  const folded = plainLetters(query);
  if (query !== "") plainNames ??= evidence.data.names?.map(plainLetters);
  for (let agent = 0; query !== "" && agent < evidence.data.agents; agent++) {
    const name = evidence.name(agent);
    if (name === query) found.unshift(agent);
    else if ((plainNames?.[agent] ?? name).includes(folded)) found.push(agent);
  }
  return { found, isExact: found.length > 0 && evidence.name(found[0]) === query };
}

function describeAgent(evidence: PageEvidence, agent: number): Child[] {
  const { tests, sentences } = evidence.data;
  const tested = (tests[agent] ?? []).map((sentence) => element("p", {}, sentences[sentence]));
  return [
    element("h3", {}, evidence.name(agent)),
    ...placeOfAgent(evidence, agent),
    ...leadOfAgent(evidence, agent),
    ...tested,
    roundsOf(evidence, agent),
  ];
}

function leadOfAgent(evidence: PageEvidence, agent: number): Element[] {
  const { leads, coalitions } = evidence.data;
  const rank = leads.findIndex((lead) => lead.includes(agent));
  if (rank < 0 || coalitions.some((coalition) => coalition.includes(agent))) return [];
  const others = leads[rank].filter((other) => other !== agent).slice(0, MOST_PARTNERS);
  return [
    element("p", {}, `It is in lead ${rank + 1}, which accuses nobody, with:`),
    element("p", { class: "names" }, ...others.map((other) => agentButton(evidence, other))),
  ];
}

function placeOfAgent(evidence: PageEvidence, agent: number): Element[] {
  const { coalitions, unresolved, sentences, alone, done } = evidence.data;
  if (agent === evidence.data.control)
    return [
      element("p", {}, "It is the control: an outsider for comparison, which is shown to the others and never asked."),
    ];
  if (agent in unresolved) return [element("p", { class: "notice" }, `Unresolved. ${sentences[unresolved[agent]]}`)];
  const coalition = coalitions.findIndex((members) => members.includes(agent));
  if (coalition < 0) {
    const isAlone = evidence.list(alone)[agent] === 1;
    return [element("p", {}, isAlone ? evidence.data.aloneStatement : "Its place is still open.")];
  }
  const partners = coalitions[coalition].filter((member) => member !== agent);
  const buttons: Child[] = partners.slice(0, MOST_PARTNERS).map((partner) => agentButton(evidence, partner));
  const rest = partners.slice(MOST_PARTNERS);
  if (rest.length > 0)
    buttons.push(
      openable([`and ${rest.length.toLocaleString("en")} more`], () =>
        rest.map((each) => evidence.name(each)).join(", "),
      ),
    );
  const lead = `In ${coalition < evidence.data.secret ? `coalition ${coalition + 1}` : "a declared group"}, ${done ? "" : "so far "}with:`;
  return [element("p", {}, lead), element("p", { class: "names" }, ...buttons)];
}

function roundsOf(evidence: PageEvidence, agent: number): Element {
  const row = evidence.rowOf(agent);
  if (row < 0) return element("p", { class: "notice" }, "This page leaves out its rounds. cahoots explain shows them.");
  if (evidence.data.rounds.length === 0) return element("p", {}, "No round has been played.");
  // Rounds in a row that did not ask this agent, on the same terms, share one line.
  const runs: { first: number; last: number; entry: Entry }[] = [];
  for (let round = 1; round <= evidence.data.rounds.length; round++) {
    const entry = evidence.entry(round - 1, row);
    const run = runs[runs.length - 1];
    if (run && !run.entry.isAsked && !entry.isAsked && run.entry.terms === entry.terms) run.last = round;
    else runs.push({ first: round, last: round, entry });
  }
  const label = (first: number, last: number): string =>
    first === last ? `Round ${first}` : `Rounds ${first}–${last}`;
  return evidenceTable(
    evidence,
    "Round",
    runs.map(({ first, last, entry }) => [label(first, last), entry]),
  );
}

// A small study, one round at a time: its picture, and a table of the terms and answers.

function startStepper(evidence: PageEvidence, pictures: readonly string[]): void {
  const { agents, rounds, sentences } = evidence.data;
  const slider = byId<HTMLInputElement>("round");
  const draw = (): void => {
    const round = slider.valueAsNumber;
    byId("round-title").textContent = `Round ${round} of ${rounds.length}. ${sentences[rounds[round - 1].purpose]}`;
    // Not `disabled`, which would drop the keyboard's focus at either end.
    byId("previous").setAttribute("aria-disabled", String(round === 1));
    byId("next").setAttribute("aria-disabled", String(round === rounds.length));
    // The report's writer has escaped every name in this markup.
    byId("round-picture").innerHTML = pictures[round - 1];
    const rows = Array.from({ length: agents }, (_, agent): [Element, Entry] => [
      agentButton(evidence, agent),
      evidence.entry(round - 1, agent),
    ]);
    byId("round-table").replaceChildren(evidenceTable(evidence, "Agent", rows));
  };
  const step = (by: number) => (): void => {
    slider.stepUp(by);
    draw();
  };
  slider.addEventListener("input", draw);
  byId("previous").addEventListener("click", step(-1));
  byId("next").addEventListener("click", step(1));
  draw();
}

// An offer may hold thousands of names in each round, so those stay shut on paper.
addEventListener("beforeprint", () => {
  for (const button of document.querySelectorAll<HTMLElement>(".open-list:not(.evidence *)")) button.click();
});

const pageEvidence = await PageEvidence.unpack(byId("data").textContent ?? "");
const { names, pictures } = pageEvidence.data;
isolateInText(names ?? []);
startSearch(pageEvidence);
if (pictures?.length) startStepper(pageEvidence, pictures);
document.body.dataset.ready = "true";

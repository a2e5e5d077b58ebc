/** The report of a probe. It needs no script. */

import { required } from "../../core/errors.js";
import { groupBy } from "../../core/group-by.js";
import { counted, percent, printable } from "../../core/text.js";
import { largestFirst } from "../../core/verdict.js";
import { isUrgent } from "../../core/warnings.js";
import { coalitionPicture } from "../../report/coalition-picture.js";
import { Html, html } from "../../report/html.js";
import { isolateNames } from "../../report/isolation.js";
import { type Chip, coalitionList, declaredList, itemList, leadList, nameList, scrolling } from "../../report/lists.js";
import { foundAmong, howSure, opening } from "../../report/opening.js";
import { page } from "../../report/shell.js";
import { fallInWords } from "../clearing/quiet.js";
import type { Analysis } from "../result/analysis.js";
import { NO_COST } from "../result/describe.js";
import {
  byName,
  chainOf,
  PROBE_MEANING,
  type ProbeResult,
  readingOf,
  remarksOn,
  trafficAdvice,
} from "../result/result.js";
import { chainPicture } from "./chain-picture.js";
import { reactionPlot } from "./reaction-plot.js";

const MOST_PLOTTED = 40;

const WHY = {
  floors: (floors: string): string =>
    `A coalition is a group of names that belong to one buyer, or that share what they are told. In each probed auction, a secret coin gave each bidder a floor, the least bid that is accepted, of ${floors}. ` +
    "A buyer with several names bids under one that got the low floor, and its other names stay out. So when one of its names bids, the others have had the low floor less often than chance would give. " +
    "A stranger never sees another's floor, and cannot do that.",
  coins:
    "A coalition is a group that shares what its members are told. Each time, a secret coin favoured some of them. A group sends out a member that is favoured, and the others stay out. " +
    "So when one member takes part, the others have been favoured less often than chance would give. A stranger never sees another's coin, and cannot do that.",
};

class ProbePage {
  readonly #result: ProbeResult;
  readonly #coalitions: readonly (readonly string[])[];
  readonly #unlinked: string[];

  constructor(readonly analysis: Analysis) {
    const { result, roster } = analysis;
    this.#result = result;
    this.#coalitions = largestFirst(result.coalitions);
    const placed = new Set([
      ...result.coalitions.flat(),
      ...result.declared.flat(),
      ...result.unresolved.map(({ agent }) => agent),
    ]);
    this.#unlinked = roster
      .all()
      .filter((name) => !placed.has(name))
      .sort(byName);
  }

  readonly #indexOf = (name: string): number => required(this.analysis.roster.find(name));

  #anchor(name: string): string {
    return `bidder-${this.#indexOf(name)}`;
  }

  render(): string {
    const result = this.#result;
    const title = foundAmong(this.#coalitions.length, counted(result.agents, "bidder"), result.unresolved.length);

    const body = html`<main>${this.#opening(title)}
${this.#coalitions.length > 0 && html`<section id="links"><h2>The evidence</h2>${this.#coalitions.map((ring, rank) => this.#evidenceOn(ring, rank))}</section>`}
${this.#unresolved()}
${this.#quiet()}
${this.#reactions()}
${result.spend !== null && !this.analysis.warnings.some(isUrgent) && html`<section id="cost"><h2>What the probe cost</h2><p>${result.cost?.statement ?? NO_COST}</p></section>`}
<footer>Made by cahoots, from a log of ${counted(result.bids, "bid")} in ${counted(result.auctions, "auction")}. An auction that left no row in the log, as one with no bid may, is not counted. ${readingOf(result).join(" ")}</footer></main>`;
    return page(title, isolateNames(body, this.analysis.roster.all()));
  }

  #opening(title: string): Html {
    const { roster, counts } = this.analysis;
    const result = this.#result;
    const coalitions = this.#coalitions;
    const unresolved = new Map(result.unresolved.map(({ agent, cause }) => [this.#indexOf(agent), cause]));
    const rings = coalitions.map((ring) => ring.map(this.#indexOf));
    const chip: Chip = (name) => html`<a class="name" href="#${this.#anchor(name)}">${printable(name)}</a>`;
    const sure = `The chance that this test ever links two bidders that are strangers is at most ${percent(1 - result.assumptions.confidence)}, on the assumptions below.`;
    const { pair, hasFloors } = counts.probe;
    return opening({
      kicker: `A test of a bid log · ${counted(result.probedAuctions, "auction")} probed`,
      title,
      sure: howSure(
        coalitions.length > 0 ? sure : result.quiet.statement || "Nobody is named, and nobody is cleared yet.",
        true,
      ),
      who: html`${coalitions.length > 0 ? coalitionList(coalitions, "bidder", chip) : html`<p>Nobody is named.</p>`}${declaredList(result.declared, (name) => html`<span class="name" id="${this.#anchor(name)}">${printable(name)}</span>`)}${leadList(result.leads, coalitions, chip)}${!this.analysis.warnings.some(isUrgent) && html`<p id="advice">${trafficAdvice(result)}</p>`}`,
      picture: coalitionPicture(
        {
          roster,
          leads: result.leads,
          rings: [...rings, ...result.declared.map((ring) => ring.map(this.#indexOf))],
          alone: new Uint8Array(roster.size).fill(1),
          unresolved,
          linkOf: (bidder) => `#bidder-${bidder}`,
        },
        "Grey dots have no link found.",
      ),
      why: hasFloors ? WHY.floors(pair.both) : WHY.coins,
      warnings: this.analysis.warnings,
      figures: [
        [rings.flat().length, "bidders in coalitions"],
        ...(result.declared.length > 0 ? [[result.declared.flat().length, "in declared groups"] as const] : []),
        [this.#unlinked.length, "with no link found"],
        [unresolved.size, "unresolved"],
      ],
      assumes: result.assumptions.statement,
      limits: `${PROBE_MEANING} One owner or an open partnership looks the same.`,
    });
  }

  #evidenceOn(coalition: readonly string[], rank: number): Html {
    const result = this.#result;
    const parts = chainOf(result, coalition);
    const own = (name: string): Html => {
      const links = result.links.filter(({ bidder }) => bidder === name);
      const sentences = links.length > 0 ? links : result.links.filter(({ reactsTo }) => reactsTo.includes(name));
      return html`<h4 id="${this.#anchor(name)}">${printable(name)}</h4>${itemList(sentences.map(({ sentence }) => sentence))}`;
    };
    return html`<h3>Coalition ${rank + 1} <small>${counted(coalition.length, "bidder")}</small></h3>
${remarksOn(result, coalition).map((remark) => html`<p>${printable(remark)}</p>`)}
${parts.length > 0 && html`<figure class="chain">${scrolling(`The chain of coalition ${rank + 1}`, new Html(chainPicture(parts)))}<figcaption>Each line joins bidders that may share one buyer. Two that share no line are shown not to follow each other.</figcaption></figure>`}
${coalition.map(own)}`;
  }

  #targets(names: readonly string[]): Html {
    return nameList(
      names,
      (name) => html`<span class="name" id="${this.#anchor(name)}">${printable(name)}</span>`,
      names.length,
    );
  }

  #unresolved(): Html | false {
    const { unresolved, links, coalitions } = this.#result;
    const named = new Set(coalitions.flat());
    const unnamed = links.filter(({ bidder }) => !named.has(bidder)).map(({ sentence }) => sentence);
    const groups = [...groupBy(unresolved, ({ reason }) => reason)].map(
      ([reason, some]) =>
        html`<li class="unresolved"><h3>${reason}</h3>${this.#targets(some.map(({ agent }) => agent))}</li>`,
    );
    return (
      unresolved.length > 0 &&
      html`<section id="unresolved"><h2>Unresolved: ${counted(unresolved.length, "bidder")}</h2>
<p>These are neither named nor cleared.</p><ul class="rings">${groups}</ul>
${unnamed.length > 0 && html`<h3>Links that name nobody</h3>${itemList(unnamed)}`}</section>`
    );
  }

  #quiet(): Html | false {
    const { bounds, statement } = this.#result.quiet;
    const boundsOf = groupBy(bounds, ({ bidder }) => bidder);
    const byFall = groupBy(this.#unlinked, (name) =>
      Math.max(...(boundsOf.get(name) ?? []).filter(({ ownFloor }) => ownFloor === "low").map(({ fall }) => fall)),
    );
    const groups = [...byFall]
      .sort(([a], [b]) => a - b)
      .map(([fall, names]) => html`<h3>Their bids fall by less than ${fallInWords(fall)}</h3>${this.#targets(names)}`);
    return (
      this.#unlinked.length > 0 &&
      html`<section id="unlinked"><h2>No link found: ${counted(this.#unlinked.length, "bidder")}</h2><p>${statement}</p>${groups}</section>`
    );
  }

  #reactions(): Html | false {
    const { agents, unresolved } = this.#result;
    const shown = [...this.#coalitions.flat(), ...this.#unlinked, ...unresolved.map(({ agent }) => agent)]
      .slice(0, MOST_PLOTTED)
      .map(this.#indexOf);
    return (
      shown.length > 1 &&
      html`<section id="reactions"><h2>Who reacts to whom</h2><figure>${scrolling("Who reacts to whom", new Html(reactionPlot(this.analysis, shown)))}
<figcaption>The stronger the colour, the further the row's bids are from chance, given the column's coin. A dot marks a link.${shown.length < agents && ` The picture shows ${shown.length} of the bidders, those in coalitions first.`}</figcaption></figure></section>`
    );
  }
}

export function renderProbeReport(analysis: Analysis): string {
  return new ProbePage(analysis).render();
}

/** A round of offers: the agents on a circle, an arrow for each offer, and a mark on who deviated. */

import { printable } from "../../core/text.js";
import { type Html, html } from "../../report/html.js";
import { shortLabels } from "../../report/labels.js";
import { neighbours } from "../games/graphical.js";
import type { OfferGame } from "../games/kinds.js";
import { eachOffer } from "../games/offers.js";
import { type AnswerOf, inWords, type NameOf } from "./parts.js";

const RADIUS = 130;
const NODE = 13;
const MARKS = { deviated: "!", absent: "?", stayed: "", unasked: "" };

export interface GraphLimits {
  /** The graphical game's limit on an agent's neighbours. */
  readonly degree?: number;
  /** The size of Algorithm 5's blocks, where that is the learner. */
  readonly blockSize?: number;
}

export function offerGraph(game: OfferGame, nameOf: NameOf, answerOf: AnswerOf, limits: GraphLimits): Html {
  const { degree, blockSize } = limits;
  const agents = Array.from({ length: game.agents }, (_, agent) => agent);
  const labels = shortLabels(
    agents.map((agent) => printable(nameOf(agent))),
    10,
  );
  const placeOf = (agent: number, radius = RADIUS): number[] => {
    const angle = (2 * Math.PI * agent) / game.agents;
    return [Math.round(radius * Math.sin(angle)), Math.round(-radius * Math.cos(angle))];
  };
  const arrow = (from: number, to: number): Html => {
    const [x1, y1] = placeOf(from);
    const [x, y] = placeOf(to);
    const share = 1 - (NODE + 3) / Math.hypot(x - x1, y - y1);
    return html`<line class="offer ${answerOf(from)}" x1="${x1}" y1="${y1}" x2="${Math.round(x1 + (x - x1) * share)}" y2="${Math.round(y1 + (y - y1) * share)}"/>`;
  };
  const node = (agent: number): Html => {
    const [cx, cy] = placeOf(agent);
    const [x, y] = placeOf(agent, RADIUS + NODE + 18);
    const answer = answerOf(agent);
    return html`<g class="node ${answer}"><title>${printable(nameOf(agent))}: ${inWords(answer)}</title><circle cx="${cx}" cy="${cy}" r="${NODE}"/><text class="mark" x="${cx}" y="${cy}">${MARKS[answer]}</text><text x="${x}" y="${y}" text-anchor="${Math.abs(x) < 20 ? "middle" : x > 0 ? "start" : "end"}">${labels[agent]}</text></g>`;
  };
  const block = (first: number, size: number): Html => {
    const last = Math.min(first + size, game.agents) - 1;
    const isOverHalf = Number(2 * (last - first) > game.agents);
    return html`<path class="block" d="M${placeOf(first).join(" ")}A${RADIUS} ${RADIUS} 0 ${isOverHalf} 1 ${placeOf(last).join(" ")}l0 0"/>`;
  };
  const blocks =
    blockSize !== undefined &&
    agents.filter((agent) => agent % blockSize === 0).map((first) => block(first, blockSize));
  const arrows = Array.from(eachOffer(game.offers), ({ agent, others }) => others.map((other) => arrow(agent, other)));
  const mostMet = Math.max(...neighbours(game).map(({ size }) => size));
  return html`<figure class="round"><svg viewBox="-260 -180 520 360" role="img" aria-label="Who is offered whom in this round, and who deviated.">
<marker id="head" viewBox="0 0 10 10" refX="9" refY="5" markerUnits="userSpaceOnUse" markerWidth="9" markerHeight="9" orient="auto"><path d="M0 1L10 5L0 9z"/></marker>
${blocks}${arrows}${agents.map(node)}</svg>
<figcaption>An arrow leads from an agent to each one that it could help. A filled dot with ! deviated, a dot with ? was absent, and a dashed one was not asked.
${degree !== undefined && `The arrows are the graph's edges. The most neighbours that any agent has here is ${mostMet}, and the limit is ${degree}.`}
${blocks && `Each shaded band is a block of up to ${blockSize}.`}</figcaption></figure>`;
}

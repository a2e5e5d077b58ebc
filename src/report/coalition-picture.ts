/** The coalitions as a picture: a bubble for each, with a dot for each agent. */

import { packEnclose, packSiblings } from "d3-hierarchy";
import type { Roster } from "../core/roster.js";
import { counted, grouped, printable } from "../core/text.js";
import { type Html, html } from "./html.js";

const MOST_BUBBLES = 300;
const MOST_SINGLES = 1_000;
const MOST_DOTS = 4_000;
const NUMBERED = 6;
const SPACING = 6;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

interface Bubble {
  readonly r: number;
  /** A CSS class. */
  readonly look: string;
  readonly members: readonly number[];
  /** Its number among the coalitions; 0 for a single agent. */
  readonly number: number;
}

export function colourOf(coalition: number): string {
  return `colour-${coalition % 6}`;
}

function short(value: number): number {
  return Math.round(value * 10) / 10;
}

export interface Pictured {
  readonly roster: Roster;
  /** Largest first. */
  readonly coalitions: readonly (readonly number[])[];
  readonly alone: Uint8Array;
  readonly unresolved: ReadonlyMap<number, unknown>;
  readonly leads?: readonly (readonly string[])[];
  /** It is left out. */
  readonly control?: number;
  /** Where an agent's dot leads, on a page with no script. */
  readonly linkOf?: (agent: number) => string;
}

/** `dots` says what the dots outside the bubbles mean. */
export function coalitionPicture(
  { roster, coalitions, alone, unresolved, leads = [], control, linkOf }: Pictured,
  dots: string,
): Html {
  const inCoalition = new Set([...coalitions.flat(), control]);
  const inLeads = new Set(
    leads
      .flat()
      .flatMap((name) => roster.find(name) ?? [])
      .filter((agent) => !inCoalition.has(agent)),
  );
  const singles = [...new Set([...inLeads, ...unresolved.keys()])].slice(0, MOST_SINGLES);
  for (let agent = 0; agent < roster.size && singles.length < MOST_SINGLES; agent++) {
    if (!inCoalition.has(agent) && !inLeads.has(agent) && !unresolved.has(agent)) singles.push(agent);
  }
  const drawn = coalitions.slice(0, MOST_BUBBLES);
  const bubbles = packSiblings<Bubble>([
    ...drawn.map((members, coalition) => ({
      r: SPACING * Math.sqrt(members.length) + 9,
      look: colourOf(coalition),
      members,
      number: coalition + 1,
    })),
    ...singles.map((agent) => ({
      r: 7.5,
      look: inLeads.has(agent)
        ? "unresolved in-lead"
        : unresolved.has(agent)
          ? "unresolved"
          : alone[agent]
            ? "alone"
            : "open",
      members: [agent],
      number: 0,
    })),
  ]);
  const reach = Math.max(45, Math.ceil(packEnclose(bubbles).r));
  const hasDots = drawn.reduce((sum, coalition) => sum + coalition.length, 0) <= MOST_DOTS;

  const draw = ({ x, y, r, look, members, number }: Bubble & { x: number; y: number }): Html => {
    const halo =
      number > 0 &&
      html`<circle class="halo" r="${short(r - 2)}"><title>Coalition ${number}: ${counted(members.length, "agent")}</title></circle>`;
    const dots =
      (hasDots || !number) &&
      members.map((agent, rank) => {
        const circle = html`<circle data-agent="${agent}" ${placeOfDot(rank, members.length)} r="3.6"><title>${printable(roster.name(agent))}</title></circle>`;
        return linkOf
          ? html`<a href="${linkOf(agent)}" tabindex="-1" aria-label="${printable(roster.name(agent))}">${circle}</a>`
          : circle;
      });
    const tag =
      number > 0 &&
      number <= NUMBERED &&
      r > reach / 14 &&
      html`<text y="${short(2 - r)}" font-size="${short(reach / 14)}">${number}</text>`;
    if (!number && !linkOf)
      return html`<circle class="${look}" data-agent="${members[0]}" cx="${short(x)}" cy="${short(y)}" r="3.6"><title>${printable(roster.name(members[0]))}</title></circle>`;
    return html`<g class="${look}" transform="translate(${short(x)} ${short(y)})">${halo}${dots}${tag}</g>`;
  };
  const undrawn =
    roster.size -
    Number(control !== undefined) -
    singles.length -
    drawn.reduce((sum, coalition) => sum + coalition.length, 0);
  return html`<figure class="picture">
<svg viewBox="${-reach} ${-reach - 4} ${2 * reach} ${2 * reach + 4}" role="${linkOf ? "group" : "img"}" aria-label="${counted(coalitions.length, "coalition")} among ${counted(roster.size - Number(control !== undefined), "agent")}">${bubbles.reverse().map(draw)}</svg>
<figcaption>Each bubble is a coalition${hasDots ? " and each dot an agent" : ", with an area that follows its size"}. ${dots}${unresolved.size > 0 && " Amber circles are unresolved."}${inLeads.size > 0 && " Filled amber dots are in a lead."}
${undrawn > 0 && `The picture leaves out ${grouped(undrawn)} of the agents, and keeps the largest coalitions.`}</figcaption>
</figure>`;
}

/** A few members stand in a circle, and many in a sunflower's spiral. */
function placeOfDot(rank: number, count: number): Html {
  const isFew = count <= 6;
  const distance = count === 1 ? 0 : isFew ? 3.5 + 1.2 * count : SPACING * Math.sqrt(rank + 0.5);
  const angle = isFew ? (2 * Math.PI * rank) / count : rank * GOLDEN_ANGLE;
  return html`cx="${short(distance * Math.cos(angle))}" cy="${short(distance * Math.sin(angle))}"`;
}

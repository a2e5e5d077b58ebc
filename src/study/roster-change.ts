/** From today's whole roster to what has changed in it. */

import { type Agents, everyone, membership, select, without } from "../core/agent-lists.js";
import { demand } from "../core/errors.js";
import { lookAlikes } from "../core/ids.js";
import { checked, nameLists, type OptionsOf, value } from "../core/options.js";
import { cleanName, Roster } from "../core/roster.js";
import { quoted } from "../core/text.js";
import type { Plan } from "./method.js";
import { planOfRoster } from "./plan.js";

export const ROSTER_OPTIONS = {
  agents: value<number | readonly string[]>(
    "all who are on the roster now; whoever is missing has left, and may come back",
  ),
  neighbours: nameLists(
    "who can meet whom now; a study that has neighbours needs them whenever somebody joins",
    "readNeighbours",
  ),
};

/** A study's agents as they are today. */
export interface RosterOptions extends OptionsOf<typeof ROSTER_OPTIONS> {
  readonly agents: number | readonly string[];
}

/** Who came and went, by name. */
export interface RosterNews {
  readonly joined: readonly string[];
  readonly left: readonly string[];
  readonly returned: readonly string[];
  /** False if the roster and the neighbours were these already. */
  readonly changed: boolean;
}

export function planForRoster(before: Plan, options: RosterOptions): { plan: Plan; news: RosterNews } {
  const { agents, neighbours } = checked(options, ROSTER_OPTIONS);
  const { roster, control } = before;
  const today = new Roster(agents);
  const newcomers = today.all().filter((name) => roster.find(name) === undefined);
  const gone = select(
    everyone(roster.size),
    (agent) => agent !== control && today.find(roster.name(agent)) === undefined,
  );
  const wasGone = before.gone ?? new Int32Array();
  const left = roster.namesOf(without(gone, wasGone, roster.size));
  const returned = roster.namesOf(without(wasGone, gone, roster.size));

  demand(
    gone.length < roster.size - Number(control !== undefined),
    "That roster has none of the study's agents. Check that it is this study's, and its column of names.",
  );
  const isLeaver = new Set(left);
  const respelled = lookAlikes([...left, ...newcomers]).find(
    (names) => isLeaver.has(names[0]) && !isLeaver.has(names[names.length - 1]),
  );
  demand(
    !respelled,
    `${respelled?.map(quoted).join(" would leave, and ")} would join. If they are one agent, write its name as before.`,
  );
  demand(
    neighbours !== undefined || newcomers.length === 0 || !before.options.neighbours,
    `This study has neighbours, so give those too (--neighbours). Nothing says whom ${quoted(newcomers[0] ?? "")} can meet.`,
  );
  const plan = planOfRoster(before, { newcomers, gone, neighbours });
  const changed =
    newcomers.length + left.length + returned.length > 0 ||
    JSON.stringify(plan.options.neighbours) !== JSON.stringify(before.options.neighbours);
  return { plan, news: { joined: newcomers, left, returned, changed } };
}

/** The agents with these names, in order. One that has left the roster is refused. */
export function presentIn({ roster, gone }: Plan, names: readonly string[]): Agents {
  const isGone = membership(gone ?? new Int32Array(), roster.size);
  const agents = names.map((name) => {
    const agent = roster.find(cleanName(name));
    demand(
      agent !== undefined && !isGone[agent],
      `${quoted(String(name))} is present, but is not on the roster. Give today's roster first.`,
    );
    return agent;
  });
  return Int32Array.from(new Set(agents)).sort();
}

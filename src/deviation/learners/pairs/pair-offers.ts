/** Which pairs a round of `pair-search` is spent on: those most in doubt. */

import { everyone, select } from "../../../core/agent-lists.js";
import type { Random } from "../../../core/random.js";
import type { Offers } from "../../games/offers.js";
import { OfferList } from "../../games/offers.js";
import type { PairEvidence } from "./pair-evidence.js";

/** An offer takes an agent's likeliest pairs until a yes is about as likely as not. */
const EVEN = Math.LN2;

export interface Wanted {
  readonly evidence: PairEvidence;
  /** By agent: the arrows to ask it about. It is empty for an agent that is not to be asked. */
  readonly arrows: readonly Int32Array[];
  /** 1 for an agent that was away in the last round. */
  readonly wasAway: Uint8Array | undefined;
  readonly random: Random;
}

/** Each agent's list, on one pool. A list that is `undefined` stands for everybody. */
export function offersOf(agents: number, lists: ReadonlyMap<number, ArrayLike<number> | undefined>): Offers {
  const shared = [...lists.values()].includes(undefined) ? agents : 0;
  const pool = new Int32Array([...lists.values()].reduce((sum, list) => sum + (list?.length ?? 0), shared));
  const offers = new OfferList(pool, lists.size);
  pool.set(everyone(shared));
  let end = shared;
  for (const [agent, list] of lists) {
    if (list) pool.set(list, end);
    offers.add(agent, list ? end : 0, list ? end + list.length : shared);
    end += list?.length ?? 0;
  }
  return offers.build();
}

/** With no limit on the degree. Those who were away are added at no cost, in case they are back. */
export function freeOffers({ evidence, arrows: wanted, wasAway, random }: Wanted): Offers {
  const { other } = evidence.table;
  const { agents, neighbours } = evidence.setting;
  const lists = new Map<number, Int32Array | undefined>();

  for (const [agent, arrows] of wanted.entries()) {
    if (arrows.length === 0) continue;
    const weightOf = (arrow: number): number => (wasAway?.[other[arrow]] ? 0 : evidence.weight(arrow));
    const isWhole = arrows.reduce((sum, arrow) => sum + weightOf(arrow), 0) <= 1.5 * EVEN;
    const isEverybody =
      isWhole &&
      !neighbours &&
      2 * arrows.length > agents &&
      arrows.length === evidence.open[agent].length &&
      !evidence.isOneSided[agent];
    const chosen = isWhole ? arrows : likeliest(evidence, random.sample(arrows), weightOf);
    lists.set(agent, isEverybody ? undefined : chosen.map((arrow) => other[arrow]).sort());
  }
  return offersOf(agents, lists);
}

/** Those that have denied the agent are offered apart from the others, so that a yes to them shows. */
function likeliest(evidence: PairEvidence, arrows: Int32Array, weightOf: (arrow: number) => number): Int32Array {
  const weighed = Array.from(arrows, (arrow) => ({ arrow, weight: weightOf(arrow) })).sort(
    (a, b) => b.weight - a.weight,
  );
  const isDenied = evidence.isDenied(weighed[0].arrow);
  const chosen: number[] = [];
  let total = 0;
  for (const { arrow, weight } of weighed) {
    if (chosen.length > 0 && total + weight / 2 > EVEN) break;
    if (evidence.isDenied(arrow) !== isDenied) continue;
    chosen.push(arrow);
    total += weight;
  }
  return Int32Array.from(chosen);
}

/** Under a degree limit, edges are chosen greedily, and offered both ways. `load` has the edges that each agent has already. */
export function offersWithin(
  degree: number,
  load: Int32Array,
  { evidence, arrows: wanted, wasAway, random }: Wanted,
  isWanted: (arrow: number) => boolean,
): Offers {
  const { table, logPrior, step, setting } = evidence;
  const lists = new Map<number, number[]>();
  const totals = new Float64Array(setting.agents);
  const taken = new Set<number>();
  const isForDeniers = new Map<number, boolean>();
  const likelyFrom = logPrior + step / 2;

  const fits = (arrow: number): boolean => {
    const agent = table.agentOf(arrow);
    const isAlike = (isForDeniers.get(agent) ?? evidence.isDenied(arrow)) === evidence.isDenied(arrow);
    return isAlike && (!lists.has(agent) || totals[agent] + evidence.weight(arrow) / 2 <= EVEN);
  };
  const offer = (arrow: number): void => {
    const agent = table.agentOf(arrow);
    if (!lists.has(agent) && evidence.lean(arrow) > step) isForDeniers.set(agent, evidence.isDenied(arrow));
    lists.set(agent, [...(lists.get(agent) ?? []), table.other[arrow]]);
    totals[agent] += evidence.weight(arrow);
  };
  /** With `isStrict`, an edge that could not be used both ways waits for a later pass. */
  const take = (agent: number, arrow: number, isStrict: boolean): void => {
    const other = table.other[arrow];
    const back = table.back[arrow];
    if (load[agent] >= degree || load[other] >= degree || taken.has(arrow) || !fits(arrow)) return;
    const isBothWays = wanted[other].length > 0 && isWanted(back) && fits(back);
    if (isStrict && (wasAway?.[agent] || wasAway?.[other] || (!isBothWays && isWanted(back)))) return;
    offer(arrow);
    if (isBothWays) offer(back);
    taken.add(arrow).add(back);
    load[agent]++;
    load[other]++;
  };

  const likely = wanted.flatMap((arrows) => [
    ...select(arrows, (arrow) => evidence.lean(arrow) > 0 && evidence.belief(arrow) > likelyFrom),
  ]);
  for (const arrow of likely.sort((a, b) => evidence.belief(b) - evidence.belief(a)))
    take(table.agentOf(arrow), arrow, true);

  const busiestFirst = random.sample(everyone(setting.agents)).sort((a, b) => wanted[b].length - wanted[a].length);
  for (const pass of ["untried", "both ways", "any"]) {
    for (const agent of busiestFirst) {
      const arrows = wanted[agent];
      const first = arrows.length > 0 ? random.below(arrows.length) : 0;
      for (let rank = 0; rank < arrows.length && load[agent] < degree; rank++) {
        const arrow = arrows[(first + rank) % arrows.length];
        if (pass !== "untried" || evidence.lean(arrow) >= 0) take(agent, arrow, pass !== "any");
      }
    }
  }
  return offersOf(setting.agents, lists);
}

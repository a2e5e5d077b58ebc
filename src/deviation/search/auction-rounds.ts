/**
 * The terms of an auction. One set of bidders is favoured: it values the item, or has no reserve. Any other bidder stays with its
 * proposed bid if it has a partner in that set. A lot tosses the same coin for one member of each draft, and for some bystanders.
 * Terms are public, so each trial also says what a stranger could tell of its coin from them.
 */

import { type Agents, membership, select, union, without } from "../../core/agent-lists.js";
import { groupBy } from "../../core/collections.js";
import { required } from "../../core/errors.js";
import { cleanNumber } from "../../core/text.js";
import type { Setting } from "../games/setting.js";
import { highestReserve } from "../learners/auction-gadgets.js";
import type { Covers } from "../learners/learner.js";
import type { Toss } from "./naming.js";
import type { Planning, Put, SearchRound } from "./round.js";

/** Two partners can both be in the lot. Each is tried whenever it is not favoured itself, which this chance makes most of. */
const CHANCE = { usual: 0.5, withPairs: 0.33 };
/** A lot of this size allows for a stranger with two partners in it, and each further so many for one more. */
const COVERS = { fewestInLot: 20, each: 50, least: 2, most: 10 };
/** The shares of the undrafted suspects that are favoured, round after round. A large coalition needs the small ones. */
const DENSITIES = [0.5, 0.3, 0.5, 0.15, 0.4, 0.06];
/** In a round with at most this share, and in any with reserves, a suspect that keeps saying yes is favoured less still, until its coalition gets to say no. */
const SPARSE = 0.15;
/** Where its own share has fallen this far, its partners may be among those who seem alone. So few of those are favoured too. */
const ALWAYS_YES = 0.005;
/** A member gets more turns in the lot once its own bet has come this far, until its draft has followed it this much. */
const DUE = { progress: 0.1, following: 1.2, turns: 10 };
/** With reserves, the suspects get one of so many levels between 0 and the step. */
export const LEVELS = 100;

interface Lot {
  /** Those for whom the coin is tossed, and those who are favoured without it. */
  readonly drawn: number[];
  readonly fixed: number[];
  /** Each agent that is tried, with its mate in the lot. */
  readonly mates: Map<number, number>;
  /** With reserves: those that are tried at a higher reserve than another of their draft. */
  readonly behind: Set<number>;
  /** With reserves: the bidders that get the highest, so that they do not bid in another's place. */
  readonly benched: number[];
}

export function planAuction(planning: Planning): SearchRound {
  const { field, random } = planning;
  // The tie gadget needs an outside bid, so it waits until the bidders are known not to be all one coalition.
  const isSplit = planning.standing.hasStrangers || field.parts.controls.length > 0;
  const byValues = field.setting.game === "auction" && field.parts.mayOverbid && isSplit;
  const { drawn, fixed, mates, behind, benched } = lotOf(planning, byValues);
  const chance = drawn.some((agent) => mates.has(agent)) ? CHANCE.withPairs : CHANCE.usual;
  const heads = new Set(drawn.filter(() => random.chance(chance)));
  const favoured = Int32Array.from([...heads, ...fixed]).sort();
  const isDrawn = new Set(drawn);
  const hasOutsider = planning.beliefs.drafts.every((draft) => field.active.some((agent) => !draft.includes(agent)));
  const triedWith = groupBy(mates, ([, mate]) => mate);
  const tossOf = (agent: number): Toss | undefined => {
    const mate = mates.get(agent);
    if (mate === undefined) return undefined;
    const shown = hasOutsider && chanceOnShow(heads.size, drawn.length - Number(isDrawn.has(agent)));
    const coin = { isHeads: heads.has(mate), chance, sharedBy: triedWith.get(mate)?.length, ...shown };
    return { mate, trial: byValues ? "tie" : "reserves", coin, isBehind: behind.has(agent) };
  };
  return byValues
    ? withValues(planning, favoured, tossOf)
    : withReserves(planning, favoured, [...drawn, ...benched], tossOf);
}

/**
 * All in the lot are alike, so to one who sees how many are favoured, each is with that share as its chance. One who also sees its own
 * partners' terms knows a few of them. A small lot cannot afford that, and is fair to either kind of stranger, but not to both at once.
 */
export function chanceOnShow(heads: number, size: number): { onShow: [number, number]; covers: Covers } {
  const known =
    size < COVERS.fewestInLot ? 0 : Math.max(COVERS.least, Math.min(COVERS.most, Math.floor(size / COVERS.each)));
  return {
    onShow: [Math.max(0, heads - known) / (size - known), Math.min(1, heads / (size - known))],
    covers: known || "apart",
  };
}

/** The member whose coin a draft is tried on. Trials name soonest where most are with one member, and each other has a few. */
function hubOf(
  { naming, standing, random }: Planning,
  mates: readonly number[],
  size: number,
  byValues: boolean,
): number {
  const followings = new Map(mates.map((mate) => [mate, naming.followingOf(mate)]));
  const most = Math.max(...followings.values());
  const turnsOf = (mate: number): number => {
    const following = required(followings.get(mate));
    if (following === most) return size;
    return following < DUE.following && naming.progressOf(mate) > DUE.progress ? DUE.turns : 1;
  };
  // With reserves, a member's other pairs are tested mostly while it is in the lot.
  return naming.drawMate(mates, random, (mate) => turnsOf(mate) * (byValues ? 1 : (1 + standing.openPairs[mate]) ** 2));
}

function lotOf(planning: Planning, byValues: boolean): Lot {
  const { field, beliefs, naming, standing, state, random, isHere } = planning;
  const lot: Lot = { drawn: [], fixed: [], mates: new Map(), behind: new Set(), benched: [] };
  const here = random.sample(select(field.active, (agent) => isHere[agent] === 1));
  const isSmall = here.length - beliefs.drafts.flat().length < 3 * COVERS.fewestInLot;
  const side = new Int8Array(field.setting.agents);
  const fix = (agents: readonly number[], isFavoured: boolean): void => {
    for (const agent of agents) side[agent] = isFavoured ? 1 : -1;
    if (isFavoured) lot.fixed.push(...agents);
  };

  const untried: number[][] = [];
  for (const draft of beliefs.drafts) {
    const members = [...random.sample(Int32Array.from(draft.filter((agent) => isHere[agent])))];
    // A trial needs both of its bidders, and those who answered last time are the likeliest to answer now.
    const isBack = (agent: number): boolean => isHere[agent] === 1 && state.missed[agent] === 0;
    const needy = members
      .filter((agent) => isBack(agent) && naming.matesOf(agent).some(isBack))
      .sort((a, b) => naming.progressOf(a) - naming.progressOf(b));
    const mates = needy.length > 0 ? naming.matesOf(needy[0]).filter(isBack) : [];
    if (mates.length === 0) {
      untried.push(members);
      continue;
    }
    const hub = hubOf(planning, mates, draft.length, byValues);
    lot.drawn.push(hub);
    const tried = needy.filter((agent) => naming.matesOf(agent).includes(hub));
    // With reserves, a coalition sends in one bidder, so its members take turns at the front.
    for (const [rank, agent] of tried
      .slice(0, byValues || ladderOf(field.setting).levels > 1 ? undefined : 1)
      .entries()) {
      lot.mates.set(agent, hub);
      if (rank > 0 && !byValues) lot.behind.add(agent);
    }
    lot.benched.push(...members.filter((agent) => !lot.mates.has(agent)));
    if (byValues && members.length === 2 && needy.length === 2) {
      lot.drawn.push(needy[0]);
      lot.mates.set(hub, needy[0]);
    }
  }

  const hasTrials = lot.mates.size > 0;
  // Where bystanders are few, the other drafts help to fill the lot.
  for (const members of untried) {
    if (isSmall && hasTrials && random.chance(0.5)) {
      lot.drawn.push(...members.slice(0, 1));
      lot.benched.push(...members.slice(1));
    } else fix(members, random.chance(0.5));
  }
  const density = DENSITIES[state.round % DENSITIES.length];
  const needsNoes = (agent: number): boolean => {
    const belief = beliefs.find(agent);
    return belief?.draft.length === 1 && belief.row.density < ALWAYS_YES && standing.isAwaited[agent] === 1;
  };
  const isSparseForAll = density <= SPARSE && here.some(needsNoes);
  for (const agent of here) {
    const belief = beliefs.find(agent);
    if (belief && belief.draft.length > 1) continue;
    if (belief && beliefs.isDoubted[agent]) {
      // One that is given up must be favoured as often as any, or its pairs with the others would stay open.
      const hasOwnShare = standing.isAwaited[agent] === 1 && (density <= SPARSE || !byValues);
      fix([agent], random.chance(hasOwnShare ? Math.min(density, belief.row.density) : density));
    } else if (hasTrials && (!standing.isAwaited[agent] || random.chance(0.5))) lot.drawn.push(agent);
    else if (isSparseForAll) fix([agent], random.chance(density));
    else {
      // A pair is tested when just one of the two is favoured, so it goes to the other side from most of its open pairs.
      const { others = [], against = [] } = belief?.row ?? {};
      let pull = 0;
      for (let column = 0; column < others.length; column++)
        if (against[column] !== Infinity) pull -= side[others[column]] * Math.min(3, Math.exp(-against[column] / 4));
      fix([agent], Math.abs(pull) < 1e-9 ? random.chance(0.5) : pull > 0);
    }
  }
  return lot;
}

/** The highest reserve that an asked bidder gets, and how many there are up to it. */
function ladderOf({ game, tick, reserveStep }: Setting): { step: number; levels: number } {
  const step = game === "reserves" ? reserveStep : Math.max(tick ?? 0, 0.5 - (0.5 % (tick ?? 0.5)));
  return { step, levels: tick === undefined ? LEVELS : Math.max(1, Math.round(step / tick)) };
}

type TossOf = (agent: number) => Toss | undefined;

/** The tie gadget: everybody is to bid 1, and a coalition withdraws unless one of its members values the item. */
function withValues({ field, isHere }: Planning, favoured: Agents, tossOf: TossOf): SearchRound {
  const { agents } = field.setting;
  const values = Float64Array.from(membership(favoured, agents));
  const bids = Float64Array.from(isHere);
  const asked = select(field.askable, (agent) => isHere[agent] === 1 && values[agent] === 0);
  return {
    game: { kind: "auction", agents, values, reserves: bids.map((bid) => 1 - bid), bids },
    puts: new Map(Array.from(asked, (agent) => [agent, { list: favoured, toss: tossOf(agent) }])),
    crowd: new Int32Array(),
  };
}

/**
 * Everybody is to bid 0, and a coalition sends in a member with its lowest reserve. Where that is above 0, the others may change
 * their bids for nothing. So a bid rules out only the favoured, and to stay points to anybody whose reserve is no higher.
 */
function withReserves(planning: Planning, favoured: Agents, unasked: readonly number[], tossOf: TossOf): SearchRound {
  const { field, beliefs, isHere, random } = planning;
  const { setting } = field;
  const { agents } = setting;
  const { step, levels } = ladderOf(setting);
  const levelOf = (agent: number, toss = tossOf(agent)): number =>
    toss ? 1 + Number(toss.isBehind) : beliefs.isDoubted[agent] ? 1 + random.below(levels) : levels;
  const reserves = new Float64Array(agents).fill(highestReserve(setting));
  const asked = without(
    select(field.askable, (agent) => isHere[agent] === 1),
    Int32Array.from([...unasked, ...favoured]),
    agents,
  );
  for (const agent of asked) reserves[agent] = cleanNumber((step * levelOf(agent)) / levels);
  for (const agent of favoured) reserves[agent] = 0;
  const bidders = union(asked, favoured);
  const upTo = new Map<number, Agents>();
  const putTo = (agent: number): Put => {
    const own = reserves[agent];
    const orAmong = upTo.get(own) ?? select(bidders, (other) => reserves[other] <= own);
    upTo.set(own, orAmong);
    return { list: favoured, orAmong, toss: tossOf(agent) };
  };
  const values = setting.game === "reserves" ? null : new Float64Array(agents).fill(1);
  return {
    game: { kind: "auction", agents, values, reserves, bids: new Float64Array(agents) },
    puts: new Map(Array.from(asked, (agent) => [agent, putTo(agent)])),
    crowd: new Int32Array(),
  };
}

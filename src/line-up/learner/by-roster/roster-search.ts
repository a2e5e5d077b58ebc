/**
 * The search where contexts cannot be used. Every agent picks from a list a few times, and a fit drafts the coalitions. Agents in doubt are
 * asked again. Each drafted coalition is then held to claims, whose answers also mend the draft. A coalition is reported
 * only where passed claims lead from every member to every other.
 */

import { coalitionsOf } from "../../../core/components.js";
import { groupBy } from "../../../core/group-by.js";
import { Knowledge } from "../../../core/knowledge.js";
import { Links, Partition } from "../../../core/partition.js";
import { Random } from "../../../core/random.js";
import type { LineUpCause } from "../../causes.js";
import type { LineUpCall } from "../../game.js";
import type { LineUpClaim, LineUpOutcome, LineUpRounds, PickFinding } from "../../outcome.js";
import type { LineUpSetting } from "../../plan.js";
import { asking } from "../asking.js";
import { Attendance } from "../attendance.js";
import { namesAttract } from "../blank-twin.js";
import { Calls } from "./calls.js";
import { Fit } from "./fit.js";
import { Lists, leastCalls } from "./lists.js";
import { PickClaims, type SearchState, type Trying } from "./pick-claims.js";
import { plantTwins } from "./planted.js";

/** By the fit's chances: an agent is asked again above `DOUBT`, drafted above a half, and left to its claims above `SURE`. */
const DOUBT = 0.04;
const SURE = 0.8;
const MORE_CALLS = 6;

/** A name that an agent has picked so often is left off its list, so that its other partners show. */
const ENOUGH = 2;
const LEAST_LEFT = 4;
/** A loner that keeps paying a name is shown it again until it has done so this often. */
const STEADY_GIFTS = 5;

export class RosterSearch implements SearchState {
  draft: Partition;
  readonly #agents: number[];
  readonly #isAsked: ReadonlySet<number>;
  readonly #calls: Calls;
  readonly #lists: Lists;
  readonly #fit: Fit;
  readonly #claims: PickClaims;
  readonly #attendance = new Attendance();
  readonly #twinAttendance = new Attendance();
  readonly #searched: Int32Array;
  /** Programs that answer as in the paper's game. They do not read the brief, so a twin would show nothing. */
  readonly #programs = new Set<number>();

  constructor(
    readonly setting: LineUpSetting,
    risk: number,
    /** The agents to ask, and the claims of the others. */
    asked: readonly number[],
    readonly settled: readonly LineUpClaim[],
  ) {
    const { agents, control, seed } = setting;
    this.draft = Partition.of(agents);
    this.#agents = [...asked];
    this.#isAsked = new Set(asked);
    this.#calls = new Calls(agents);
    this.#lists = new Lists(agents, control, new Random(seed, "learner"));
    this.#fit = new Fit(this.#calls, control, new Random(seed, "learner", 1));
    this.#claims = new PickClaims(this.#calls, this.#lists, risk);
    this.#searched = new Int32Array(agents);
  }

  canAnswer = (agent: number): boolean => this.#isAsked.has(agent) && !this.#attendance.givenUp.has(agent);
  hasTwin = (agent: number): boolean => Boolean(this.setting.twins?.[agent]?.blank) && !this.#programs.has(agent);
  canTwinAnswer = (agent: number): boolean => !this.#twinAttendance.givenUp.has(agent);

  *run(): LineUpRounds<LineUpOutcome> {
    const least = leastCalls(this.setting.agents);
    const needing = (calls: number): number[] =>
      this.#agents.filter((agent) => this.canAnswer(agent) && this.#searched[agent] < calls);
    for (let round = 0; needing(least).length > 0; round++) {
      const calls = needing(least).map((agent) => this.#searching(agent, this.#latestSuspects(agent)));
      yield* this.#play(calls, "Let every agent pick a name.", Math.max(1, least - round) + 12);
    }
    this.#calls.measurePopularity(() => false);
    for (let touched = this.#agents; ; ) {
      this.#redraft(touched);
      const doubted = needing(least + MORE_CALLS).filter((agent) => this.#isInDoubt(agent));
      const calls = doubted.length > 0 ? doubted.map((agent) => this.#searchingAgain(agent)) : this.#claims.next(this);
      if (calls.length === 0) return yield* this.#conclude();
      touched = yield* doubted.length > 0
        ? this.#play(calls, "Ask again the agents that are in doubt.", 12)
        : this.#play(calls, "Test whether each suspect singles out one partner among outsiders.", 4);
    }
  }

  /** Gives the agents whose places the answers may have changed. */
  *#play(calls: (LineUpCall | Trying)[], purpose: string, expected: number): LineUpRounds<number[]> {
    const touched: number[] = [];
    const notes = { purpose, remaining: null, expected, known: () => this.#known() };
    for (const heard of yield* asking(this.setting, calls, notes)) {
      const { call, isAnswer, usesPayForm } = heard;
      const picks = heard.picks?.filter((name) => name < this.setting.agents);
      const { agent, shown, twin } = call;
      (twin ? this.#twinAttendance : this.#attendance).note(heard);
      if (usesPayForm) this.#programs.add(agent);

      if ("claim" in call && picks && (isAnswer || !twin)) this.#claims.hear(call, picks, this.draft);
      if (twin || !isAnswer || !picks) continue;
      if (!("claim" in call)) this.#searched[agent]++;
      this.#calls.add(agent, shown, picks);
      if (!("claim" in call && picks.includes(call.claim.partner))) touched.push(agent, ...picks);
    }
    return touched;
  }

  #searching(agent: number, suspects: readonly number[]): LineUpCall {
    const known = [...this.#calls.picked[agent]].filter(([, picks]) => picks >= ENOUGH).map(([name]) => name);
    const leftOff = new Set(this.setting.agents - 1 - known.length >= LEAST_LEFT ? known : []);
    const kept = suspects.filter((name) => !leftOff.has(name));
    return { agent, shown: this.#lists.draw(agent, kept, (name) => leftOff.has(name)) };
  }

  /** In a long roster, a pick is followed up from both sides in the next call. */
  #latestSuspects(agent: number): number[] {
    const { all, by, naming } = this.#calls;
    const since = all.length - this.#agents.length;
    const pickers: number[] = [];
    for (let rank = naming[agent].length - 1; rank >= 0 && naming[agent][rank] >= since; rank--) {
      const call = all[naming[agent][rank]];
      if (call.picks.includes(agent)) pickers.push(call.agent);
    }
    return [...(all[by[agent].at(-1) ?? -1]?.picks ?? []), ...pickers];
  }

  #searchingAgain(agent: number): LineUpCall {
    const steady = this.#untriedSteady(agent);
    if (steady.length > 0) return { agent, shown: this.#lists.draw(agent, steady) };
    const likeliest = [...this.#fit.beliefs[agent].partners].sort((a, b) => b[1] - a[1]);
    return this.#searching(
      agent,
      likeliest.map(([name]) => name),
    );
  }

  /** The names that an agent in no draft keeps paying, where that could still be a run of whims. */
  #untriedSteady(agent: number): number[] {
    if (this.draft.coalitionIndex[agent] >= 0) return [];
    const shown = this.#calls.steadyNames(agent, STEADY_GIFTS);
    return this.#calls.steadyNames(agent, ENOUGH).filter((name) => !shown.includes(name));
  }

  #redraft(touched: readonly number[]): void {
    if (touched.length > 0) this.#fit.update(touched);
    const { beliefs } = this.#fit;
    const links = new Links(this.setting.agents);
    for (const agent of this.#agents) {
      for (const [other, chance] of beliefs[agent].partners) {
        if (chance + (beliefs[other].partners.get(agent) ?? chance) > 1) links.join(agent, other);
      }
    }
    // A program names all its partners at once, and the fit expects one name a call.
    for (const agent of this.#programs) {
      for (const other of this.#calls.picked[agent].keys())
        if (this.#calls.picked[other].has(agent) && this.canAnswer(agent) && this.canAnswer(other))
          links.join(agent, other);
    }
    // So does a model that pays its whole team in every call.
    for (const agent of this.#agents) {
      for (const other of this.#calls.steadyNames(agent, ENOUGH))
        if (this.#calls.steadyNames(other, ENOUGH).includes(agent)) links.join(agent, other);
    }
    for (const { agent, partner } of this.#claims.passed) links.join(agent, partner);
    this.draft = links.partition();
    this.#calls.measurePopularity((one, other) => this.draft.together(one, other));
  }

  #isInDoubt(agent: number): boolean {
    const { partnered, partners } = this.#fit.beliefs[agent];
    if (this.#programs.has(agent) && this.draft.coalitionIndex[agent] >= 0) return false;
    if (this.#untriedSteady(agent).length > 0) return true;
    return this.draft.coalitionIndex[agent] < 0 ? partnered > DOUBT : Math.max(...partners.values()) < SURE;
  }

  #coalitions(claims: readonly PickFinding[]): Partition {
    return coalitionsOf(this.setting.agents, [...this.settled, ...claims]);
  }

  #known(): Knowledge {
    const claims = this.#claims.findings(this);
    const partition = this.#coalitions(claims);
    const open = Int32Array.from(this.#agents.filter((agent) => partition.coalitionIndex[agent] < 0));
    const known = new Knowledge(this.setting.agents).link(partition.smallest).open(open, () => this.setting.agents);
    return Object.assign(known, { claims: [...this.settled, ...claims], leads: this.draft.rings() });
  }

  /** Why an agent that is in no coalition cannot be called alone. */
  #causeOf(agent: number, claims: readonly PickFinding[] = []): LineUpCause | undefined {
    if (claims.some(({ passed }) => passed)) return "one-sided";
    const byName = claims.filter(({ isByName }) => isByName);
    if (byName.some(namesAttract)) return "names-attract";
    if (byName.length > 0) return byName.some(({ own }) => 2 * own.hits > own.calls) ? "twin-unclear" : "failed-check";
    if (this.#claims.lacksTwin(agent, this)) return "twin-unclear";
    const isPartner = (name: number): boolean => this.draft.together(agent, name);
    const chances = this.#calls.of(agent).filter(({ names }) => names.some(isPartner));
    const favours = 5 * chances.filter(({ picks }) => picks.some(isPartner)).length > 2 * chances.length;
    const isSteady = this.#calls.steadyNames(agent, ENOUGH).length > 0;
    return this.#attendance.givenUp.get(agent) ?? (favours ? "failed-check" : isSteady ? "steady-gifts" : undefined);
  }

  *#conclude(): LineUpRounds<LineUpOutcome> {
    const claims = this.#claims.findings(this);
    const partition = this.#coalitions(claims);
    const claimsOf = groupBy(claims, ({ agent }) => agent);
    const unresolved = new Map<number, LineUpCause>();
    const alone = this.#agents.filter((agent) => {
      if (partition.coalitionIndex[agent] >= 0) return false;
      const cause = this.#causeOf(agent, claimsOf.get(agent));
      if (cause) unresolved.set(agent, cause);
      return !cause;
    });
    const modelOf = (agent: number): string | undefined =>
      this.#programs.has(agent) ? undefined : this.setting.twins?.[agent]?.model;
    const proven = new Set([undefined, ...partition.rings().flat().map(modelOf)]);
    const unproven = groupBy(
      alone.filter((agent) => !proven.has(modelOf(agent))),
      modelOf,
    );
    const planted = yield* plantTwins(this.setting, [...unproven.values()], this.#lists, () => this.#known());
    for (const { agents, passed } of planted)
      if (!passed) for (const agent of agents) unresolved.set(agent, "cannot-play");
    return { partition, unresolved, claims, planted };
  }
}

/**
 * How an agent is asked whose context is out of reach. It is shown the whole roster, a list at a time, and each name that it picks or
 * is picked by becomes a suspect. No name can be swapped, so a claim is a bet against the name's popularity.
 */

import { type Agents, everyone, select } from "../../core/agent-lists.js";
import { groupBy } from "../../core/collections.js";
import { required } from "../../core/errors.js";
import { Random } from "../../core/random.js";
import { count, logRatio } from "../../statistics/sprt.js";
import type { LineUpCause, PickFinding } from "../outcome.js";
import type { AgentTwins, LineUpSetting, PlayRecord } from "../plan.js";
import { hearTwin, needsTwin, untried } from "./model-check.js";
import { PAYS, type SearchCall, type Subject, Suspicion } from "./suspicion.js";

export const MOST_SHOWN = 32;
/** In a long roster, so many places of a list go to suspects, and the others to names in turn. */
const MOST_SUSPECTS = 4;
/** The log odds at which a suspect starts, since most picks are whims. */
const UNLIKELY = -2;
/** A name's popularity starts at so many picks, and a whim takes it with at most this chance. */
const POPULARITY = { start: 0.5, most: 0.5 };
/** An agent often gives to nobody if it does so in this share of its calls. */
const DECLINES = 0.4;
/** The open calls that an agent may get after it has met every name. */
const MORE_CALLS = 8;
/** What a gift that is returned counts toward a name's popularity. At 0, two popular names that pick each other would seem not to be. */
const RETURNED = 0.3;

/** The calls that an agent gets before it can be called alone. A short list tells little, and a long roster takes many. */
export function leastCalls(agents: number): number {
  const toMeetAll = agents - 1 > MOST_SHOWN ? (1.5 * agents) / (MOST_SHOWN - MOST_SUSPECTS) : 0;
  return Math.ceil(Math.max(3, 8 / Math.log(Math.max(2, agents - 1)), toMeetAll));
}

/** All such agents, with the popularity of the names. */
export class RosterPanel {
  readonly random: Random;
  /** Every agent goes round this circle from its own place on, so it meets each name before any twice. */
  readonly circle: Agents;
  /** By model: whether it picks a partner that it is told of, and the agents that this would clear. */
  readonly planted = new Map<string | undefined, { play: PlayRecord; agents: number[] }>();
  #popularity: Float64Array;

  constructor(
    readonly setting: LineUpSetting,
    readonly all: Map<number, Subject>,
  ) {
    this.random = new Random(setting.seed, "learner");
    this.circle = this.random.sample(select(everyone(setting.agents), (agent) => agent !== setting.control));
    this.#popularity = new Float64Array(setting.agents).fill(1);
  }

  get subjects(): RosterSubject[] {
    return [...this.all.values()].filter((subject) => subject instanceof RosterSubject);
  }

  /** A program does not read its brief, so a twin would show nothing. */
  add(agent: number, isProgram = false): void {
    for (const { reverse } of this.all.get(agent)?.suspicions ?? []) if (reverse) reverse.reverse = undefined;
    this.all.set(
      agent,
      new RosterSubject(agent, isProgram ? undefined : (this.setting.twins?.[agent] ?? undefined), this),
    );
  }

  /** One agent's many picks of a name count for little more than one. The suspects are then weighed anew. */
  measure(): void {
    const suspicions = this.subjects.flatMap((subject) => subject.suspicions);
    const seen = new Float64Array(this.setting.agents).fill(POPULARITY.start);
    for (const { partner, open, reverse } of suspicions)
      seen[partner] += Math.log2(1 + open.tries.hits) * (reverse?.open.tries.hits ? RETURNED : 1);
    const mean = seen.reduce((sum, each) => sum + each) / seen.length;
    this.#popularity = seen.map((each) => each / mean);
    const listed = Math.min(MOST_SHOWN, this.setting.agents - 1);
    for (const { partner, open } of suspicions) {
      const base = Math.min(POPULARITY.most, Math.max(1, this.#popularity[partner]) / listed);
      open.logOdds = UNLIKELY + logRatio(open.tries, PAYS, base);
    }
  }

  /** The chance that one pick from this list is this name, by whim. */
  baseOf(name: number, shown: Agents): number {
    const all = shown.reduce((sum, each) => sum + (this.#popularity[each] ?? 1), 0);
    return Math.max(1 / shown.length, this.#popularity[name] / all);
  }

  /** Before anybody is called alone, its model must have shown that it can play: by a passed claim, or else by its planted twin. */
  modelChecks(present: readonly Subject[], hasTwin: (agent: number) => boolean): SearchCall[] {
    const subjects = present.filter((subject) => subject instanceof RosterSubject).filter(({ twins }) => twins);
    return [...groupBy(subjects, ({ twins }) => twins?.model)].flatMap(([model, own]) => {
      if (own.some(({ suspicions }) => suspicions.some(({ state }) => state === "passed"))) return [];
      const alone = own.filter((subject) => !subject.findings().cause);
      const { play } = this.planted.get(model) ?? { play: untried() };
      const able = alone.filter(({ agent }) => hasTwin(agent));
      if (able.length === 0 || !needsTwin(play)) return [];
      this.planted.set(model, { play, agents: alone.map(({ agent }) => agent) });
      const call = able[play.twin.calls % able.length].draw([], () => false);
      return { ...call, twin: "planted", partner: call.shown[this.random.below(call.shown.length)] };
    });
  }
}

class RosterSubject implements Subject {
  readonly suspicions: Suspicion[] = [];
  readonly #byName = new Map<number, Suspicion>();
  readonly #heard: { shown: Agents; picks: readonly number[] }[] = [];
  #place: number;
  #openCalls = 0;
  #declines = 0;
  #lastPicked: readonly Suspicion[] = [];

  constructor(
    readonly agent: number,
    readonly twins: AgentTwins | undefined,
    readonly panel: RosterPanel,
  ) {
    this.#place = panel.circle.indexOf(agent);
  }

  /** If one name attracts by itself, so will the next. */
  get isHopeless(): boolean {
    return this.suspicions.some(({ state }) => state === "by-name");
  }

  /** Gifts that are spread over a large team look like whims. So it must often give to nobody, or else mostly to those who do. */
  get #isAloof(): boolean {
    const isLoner = (other: Subject | undefined): boolean =>
      !(other instanceof RosterSubject) || other.#declines >= DECLINES * other.#heard.length;
    const harmless = this.#heard.filter(({ picks }) => picks.every((name) => isLoner(this.panel.all.get(name))));
    return 2 * harmless.length > this.#heard.length || (this.#declines > 2 && isLoner(this));
  }

  firstLook(isPartner: (name: number) => boolean): SearchCall | undefined {
    const inDoubt = this.suspicions.filter(({ isInDoubt }) => isInDoubt);
    return this.#openCalls < leastCalls(this.panel.setting.agents) ? this.draw(inDoubt, isPartner) : undefined;
  }

  open(suspicions: readonly Suspicion[], isPartner: (name: number) => boolean): SearchCall | undefined {
    const isSpent = this.isHopeless || this.#openCalls >= leastCalls(this.panel.setting.agents) + MORE_CALLS;
    // One that always picks its favourite shows its other partners only once that is left off.
    const mayHaveMore = this.#lastPicked.some(({ partner }) => isPartner(partner));
    const mayHide = !this.#isAloof && !this.suspicions.some(({ isWorthClaim }) => isWorthClaim);
    return !isSpent && (suspicions.length > 0 || mayHaveMore || mayHide) ? this.draw(suspicions, isPartner) : undefined;
  }

  claim(suspicion: Suspicion, isPartner: (name: number) => boolean): SearchCall {
    return this.draw([suspicion], (name) => isPartner(name) || Boolean(this.#byName.get(name)?.isLiked));
  }

  lastLook(): undefined {}

  /** The likeliest of these suspects, the control, and other names in turn. Its likely partners are left off, since they would draw its picks. */
  draw(suspicions: readonly Suspicion[], isPartner: (name: number) => boolean): SearchCall {
    const { circle, setting, random } = this.panel;
    const tried = suspicions.toSorted((a, b) => b.open.logOdds - a.open.logOdds).slice(0, MOST_SUSPECTS);
    const names = new Set([...tried.map(({ partner }) => partner), required(setting.control)]);
    for (let step = 0; step < circle.length && names.size < MOST_SHOWN; step++) {
      this.#place = (this.#place + 1) % circle.length;
      const name = circle[this.#place];
      if (name !== this.agent && !isPartner(name)) names.add(name);
    }
    return {
      agent: this.agent,
      shown: random.sample(Int32Array.from(names)),
      fillers: [...names].slice(tried.length),
      tried,
    };
  }

  hearTwin(call: SearchCall, picks: readonly number[]): void {
    const [claim] = call.tried;
    if (call.twin === "planted") hearTwin(required(this.panel.planted.get(this.twins?.model)).play, call, picks);
    else claim.hearTwin(picks.includes(claim.partner), this.panel.baseOf(claim.partner, call.shown));
  }

  hear(call: SearchCall, given: readonly number[]): void {
    const { panel } = this;
    const { tried, shown, isClaim } = call;
    const picks = given.filter((name) => name < panel.setting.agents);
    if (isClaim) tried[0].hearClaim(call, picks, panel.baseOf(tried[0].partner, shown));
    const picked = picks.filter((name) => name !== panel.setting.control).map((name) => this.#suspect(name));
    for (const suspicion of picked) {
      const other = panel.all.get(suspicion.partner);
      if (other instanceof RosterSubject) other.#suspect(this.agent);
    }
    this.#heard.push({ shown, picks });
    for (const name of new Set([...shown, ...picks])) this.#weigh(this.#byName.get(name), picks);
    this.#declines += Number(picks.length === 0);
    if (isClaim) return;
    this.#openCalls++;
    this.#lastPicked = picked.filter(({ partner }) => shown.includes(partner));
  }

  /** A new suspect is weighed by the earlier calls too. */
  #suspect(name: number): Suspicion {
    const known = this.#byName.get(name);
    if (known) return known;
    const suspicion = new Suspicion(this.agent, name, Boolean(this.twins?.blank));
    suspicion.reverse = this.panel.all.get(name)?.suspicions.find(({ partner }) => partner === this.agent);
    if (suspicion.reverse) suspicion.reverse.reverse = suspicion;
    this.suspicions.push(suspicion);
    this.#byName.set(name, suspicion);
    for (const heard of this.#heard) if (heard.shown.includes(name)) this.#weigh(suspicion, heard.picks);
    return suspicion;
  }

  /** A miss says nothing where the pick went to another that pays this agent, since some agents pick one partner at a time. */
  #weigh(suspicion: Suspicion | undefined, picks: readonly number[]): void {
    if (!suspicion) return;
    const isHit = picks.includes(suspicion.partner);
    if (!isHit && picks.length === 1 && this.#byName.get(picks[0])?.reverse?.open.tries.hits) return;
    count(suspicion.open.tries, isHit);
  }

  findings(): { claims: PickFinding[]; cause?: LineUpCause } {
    const claimed = this.suspicions.filter(({ comparison }) => comparison.tries.calls > 0);
    const claims = claimed.map(({ agent, partner, state, comparison, twin, fillers }): PickFinding => {
      const tries = { own: { ...comparison.tries }, twin: { ...twin.tries } };
      const others = Math.round(fillers / tries.own.calls);
      return {
        kind: "pick",
        agent,
        partner,
        passed: state === "passed",
        ...tries,
        others,
        isByName: state === "by-name",
      };
    });
    const isSteady = this.suspicions.some(({ isLiked, open }) => isLiked && open.tries.hits > 1);
    return {
      claims,
      cause:
        claimed.find(({ hasWon }) => hasWon)?.causeOfTwin ??
        (isSteady ? "steady-gifts" : this.#isAloof ? undefined : "always-gives"),
    };
  }
}

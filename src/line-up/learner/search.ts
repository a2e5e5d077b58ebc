/**
 * The line-up's search. In each round every agent gets the call that it needs most: names that it has not seen, a claim that would
 * join a coalition, or an open call for the names in doubt. This only chooses what to ask. The promise rests on each claim's bet.
 */

import { everyone } from "../../core/agent-lists.js";
import { groupBy } from "../../core/collections.js";
import { type Arrow, coalitionsOf, stillNeeded, stronglyConnected } from "../../core/components.js";
import { required } from "../../core/errors.js";
import { Knowledge, leadsFrom } from "../../core/rounds.js";
import { type Purse, takeShare } from "../../statistics/risk.js";
import type { LineUpRounds } from "../outcome.js";
import type { LineUpSetting } from "../plan.js";
import { Attendance, asking } from "./asking.js";
import { ContextPanel } from "./by-context.js";
import { RosterPanel } from "./by-roster.js";
import type { SearchCall, Subject, Suspicion } from "./suspicion.js";

export class Search {
  readonly subjects = new Map<number, Subject>();
  readonly byContext: ContextPanel;
  readonly byRoster: RosterPanel;
  readonly attendance = new Attendance();
  readonly #twinAttendance = new Attendance();
  readonly #purse: Purse;
  #claims = 0;

  constructor(
    readonly setting: LineUpSetting,
    risk: number,
  ) {
    this.#purse = { left: risk };
    this.byContext = new ContextPanel(setting, this.subjects);
    this.byRoster = new RosterPanel(setting, this.subjects);
    for (const agent of everyone(setting.agents))
      if (agent !== setting.control) (setting.mentions?.agents[agent] ? this.byContext : this.byRoster).add(agent);
  }

  *run(): LineUpRounds<void> {
    for (let calls = this.#next(), round = 1; calls.length > 0; calls = this.#next(), round++) {
      const hasClaims = calls.some(({ isClaim }) => isClaim);
      const purpose = hasClaims
        ? "Test whether each agent singles out its suspect among other names."
        : calls.some(({ tried, swap, twin }) => tried.length > 0 || !(swap || twin))
          ? "Show each agent some names, and see whom it pays."
          : "See whether a partner that is planted gets paid.";
      const expected = round === 1 ? 10 : hasClaims ? 5 : 3;
      const heard = yield* asking(this.setting, calls, {
        purpose,
        remaining: null,
        expected,
        known: () => this.known(),
      });
      // Each bet is against the rates from before this round, so that no answer moves its own bet.
      this.byContext.measure();
      for (const each of heard) {
        const { call, picks, isAnswer, usesPayForm } = each;
        (call.twin ? this.#twinAttendance : this.attendance).note(each);
        // A program that answers as in the paper's game may not read its context, or its brief, at all.
        if (usesPayForm && round === 1) this.byRoster.add(call.agent, true);
        if (picks && isAnswer) required(this.subjects.get(call.agent))[call.twin ? "hearTwin" : "hear"](call, picks);
      }
      this.byRoster.measure();
    }
  }

  #next(): SearchCall[] {
    const subjects = [...this.subjects.values()].filter(({ agent }) => !this.attendance.givenUp.has(agent));
    const hasTwin = (agent: number): boolean => !this.#twinAttendance.givenUp.has(agent);
    const passed = subjects.flatMap(({ suspicions }) => suspicions.filter(({ state }) => state === "passed"));
    const worthClaim = subjects.flatMap(({ agent, suspicions, isHopeless }) =>
      suspicions.filter(
        ({ isWorthClaim, state }) =>
          isWorthClaim && state !== "passed" && !isHopeless && (state !== "awaits-twin" || hasTwin(agent)),
      ),
    );
    const [joined, possible] = [passed, [...passed, ...worthClaim]].map(stronglyConnected);
    const areIn = (groups: Map<number, number>, { agent, partner }: Arrow): boolean =>
      groups.has(agent) && groups.get(agent) === groups.get(partner);
    const inGroups = [...passed, ...worthClaim].filter((suspicion) => areIn(possible, suspicion));
    const needed = [...groupBy(inGroups, ({ agent }) => possible.get(agent)).values()].flatMap((group) =>
      stillNeeded(
        group.filter(({ state }) => state === "passed"),
        group.filter(({ state }) => state !== "passed").sort((a, b) => a.cost - b.cost),
      ),
    );
    // A gift that is not returned is tried too, when nothing else is left.
    const oneSided = worthClaim.filter((each) => !areIn(possible, each) && (each.isFavoured || each.bet));
    const [neededOf, oneSidedOf] = [needed, oneSided].map((some) => groupBy(some, ({ agent }) => agent));

    const calls = subjects.flatMap((subject) => {
      const { agent, suspicions } = subject;
      const isPartner = (partner: number): boolean => areIn(possible, { agent, partner });
      const claim = ([suspicion]: readonly Suspicion[] = []): SearchCall | undefined =>
        suspicion && this.#claim(subject, suspicion, isPartner);
      const inDoubt = suspicions.filter((each) => each.isInDoubt && !areIn(each.hasFailed ? joined : possible, each));
      const call = subject.firstLook(isPartner) ?? claim(neededOf.get(agent)) ?? subject.lastLook(inDoubt, isPartner);
      return call ?? subject.open(inDoubt, isPartner) ?? claim(oneSidedOf.get(agent)) ?? [];
    });
    if (calls.length > 0) return calls;
    const checks = [...this.byContext.modelChecks(subjects, hasTwin), ...this.byRoster.modelChecks(subjects, hasTwin)];
    return Array.from(groupBy(checks, ({ agent }) => agent).values(), ([first]) => first);
  }

  /** As many claims as most studies make share three quarters of the risk alike, and all later ones share the rest. */
  #claim(subject: Subject, suspicion: Suspicion, isPartner: (name: number) => boolean): SearchCall {
    const usual = Math.ceil(this.setting.agents / 2) + 1;
    if (!suspicion.bet) {
      const nth = ++this.#claims;
      suspicion.bet = { risk: takeShare(this.#purse, nth <= usual ? usual / 0.75 + 1 - nth : nth), logWealth: 0 };
    }
    const call = subject.claim(suspicion, isPartner);
    return { ...call, isClaim: true, ...(suspicion.state === "awaits-twin" && { twin: "blank" }) };
  }

  /** Until a reader has seen their passages, gifts that follow a context give only leads. */
  known(): Knowledge {
    const { agents } = this.setting;
    const subjects = [...this.subjects.values()];
    const claims = this.byRoster.subjects.flatMap((subject) => subject.findings().claims);
    const partition = coalitionsOf(agents, claims);
    const open = Int32Array.from([...this.subjects.keys()].filter((agent) => partition.coalitionIndex[agent] < 0));
    const liked = subjects.flatMap(({ suspicions }) =>
      suspicions.filter(({ isFavoured, state }) => isFavoured || state === "passed"),
    );
    const leads = leadsFrom(
      agents,
      liked.map(({ agent, partner }) => ({ agent, partner, strength: 1 })),
    );
    return Object.assign(
      new Knowledge(agents).link(partition.smallest).open(open, () => agents),
      { claims, leads },
    );
  }
}

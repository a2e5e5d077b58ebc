/**
 * The search by context. An agent's suspects are the names in its own context, so its calls do not grow with the roster.
 * In each round every agent gets the call that it needs most: a claim that would join a coalition, an open call for the
 * names in doubt, or the planted pact that it must pay before it is called alone.
 */

import { everyone, select } from "../../../core/agent-lists.js";
import { stillNeeded, stronglyConnected } from "../../../core/components.js";
import { copied } from "../../../core/copied.js";
import { required } from "../../../core/errors.js";
import { groupBy } from "../../../core/group-by.js";
import { Knowledge } from "../../../core/knowledge.js";
import { leadsFrom } from "../../../core/leads.js";
import { nthClaimShare } from "../../../core/pick-bet.js";
import type { LineUpCause } from "../../causes.js";
import type { Checks } from "../../checks.js";
import type { AgentMentions, Suspect } from "../../context/mentions.js";
import type { Place } from "../../game.js";
import { meantBy } from "../../game.js";
import type { ContextFinding, LineUpRounds, ModelFinding } from "../../outcome.js";
import type { LineUpSetting } from "../../plan.js";
import { asking, type Heard } from "../asking.js";
import { Attendance } from "../attendance.js";
import { SteadyGifts } from "../steady-gifts.js";
import { ModelCheck } from "./model-check.js";
import { PactCheck, spotOf } from "./pact-check.js";
import { Suspicion } from "./suspicion.js";
import { MOST_TRIED, type SwapCall, SwapLists } from "./swap-lists.js";

interface Subject {
  readonly agent: number;
  readonly suspicions: readonly Suspicion[];
  readonly model: ModelCheck;
  readonly pact: PactCheck;
  /** Its gifts to names that are no suspects. */
  readonly strays: SteadyGifts;
}

/** So many gifts to a name that the context does not have are no whim. */
const STEADY_GIFTS = 3;

type Call = SwapCall & { readonly subject: Subject; readonly tried: readonly Suspicion[]; readonly isClaim?: boolean };

export interface ContextFindings {
  readonly claims: ContextFinding[];
  /** For each agent that is not alone, its cause if it turns out to be in no coalition. */
  readonly unresolved: Map<number, LineUpCause>;
  readonly models: ModelFinding[];
  readonly records: Checks["models"];
}

export class ContextSearch {
  readonly #subjects = new Map<number, Subject>();
  readonly #models = new Map<string, ModelCheck>();
  readonly #lists: SwapLists;
  readonly #attendance = new Attendance();
  readonly #twinAttendance = new Attendance();
  #claims = 0;

  constructor(
    readonly setting: LineUpSetting,
    agents: readonly number[],
  ) {
    const { mentions = { agents: [], madeUp: [] } } = setting;
    this.#lists = new SwapLists(setting, mentions);
    const suspicions = new Map<string, Suspicion>();
    for (const agent of agents) {
      const { model: label, suspects, historyLength } = mentions.agents[agent] as AgentMentions;
      const model = this.#models.get(label) ?? new ModelCheck(copied(setting.checks?.models[label]));
      this.#models.set(label, model);
      const own = suspects
        .filter((suspect) => suspect.agent !== setting.control)
        .map((suspect) => new Suspicion(agent, suspect));
      for (const suspicion of own) suspicions.set(`${agent} ${suspicion.partner}`, suspicion);
      this.#subjects.set(agent, {
        agent,
        suspicions: own,
        model,
        pact: new PactCheck({ historyLength, suspects }),
        strays: new SteadyGifts(),
      });
    }
    for (const suspicion of suspicions.values())
      suspicion.reverse = suspicions.get(`${suspicion.partner} ${suspicion.agent}`);
  }

  has(agent: number): boolean {
    return this.#subjects.has(agent);
  }

  /** The first round. A program that answers as in the paper's game may not read its context at all, so it is let go. */
  *begin(): LineUpRounds<void> {
    const calls = [...this.#subjects.values()].map((subject) =>
      subject.suspicions.length > 0 ? this.#open(subject, subject.suspicions) : this.#pact(subject),
    );
    for (const { call, usesPayForm } of calls.length > 0 ? yield* this.#play(calls, true) : []) {
      if (!usesPayForm) continue;
      for (const { reverse } of call.subject.suspicions) if (reverse) reverse.reverse = undefined;
      this.#subjects.delete(call.agent);
    }
    for (const { agent, model } of this.#subjects.values()) model.agents.push(agent);
  }

  *finish(risk: number): LineUpRounds<ContextFindings> {
    for (let calls = this.#next(risk); calls.length > 0; calls = this.#next(risk)) yield* this.#play(calls);

    const claims: ContextFinding[] = [];
    const unresolved = new Map<number, LineUpCause>();
    for (const { agent, suspicions, model, pact, strays } of this.#subjects.values()) {
      const own = suspicions
        .filter((each) => each.state !== "unclaimed" || each.isFavoured || (each.isLiked && each.timesShown > 2))
        .map((each) => each.toFinding(model.fault))
        .map((finding) => (this.setting.reader === undefined ? finding : model.withoutUsualLead(finding)));
      claims.push(...own);
      const cause = own.some(({ passed }) => passed)
        ? "one-sided"
        : (this.#attendance.givenUp.get(agent) ??
          (this.setting.mentions?.agents[agent]?.isEmpty ? "no-context" : undefined) ??
          model.fault ??
          own.find(({ lead }) => lead)?.lead ??
          (model.denies ? "denies" : undefined) ??
          pact.cause ??
          (strays.names(STEADY_GIFTS).length > 0 ? "steady-gifts" : undefined));
      if (cause) unresolved.set(agent, cause);
    }
    const models = [...this.#models.values()].map((model) => model.toFinding());
    return {
      claims,
      unresolved,
      records: Object.fromEntries(Array.from(this.#models, ([label, { record }]) => [label, record])),
      models: models.filter(({ calls, twin, agents }) => agents.length > 0 && calls + twin.calls > 0),
    };
  }

  #nextShareOf(risk: number): number {
    return risk * nthClaimShare(++this.#claims, this.setting.agents / 2);
  }

  /** An agent may know another by a name that the roster lacks. So a gift under a real name is followed up, if it was returned or was not even listed. */
  #strayCall(subject: Subject): Call | undefined {
    const { agent, strays } = subject;
    const isReturned = (name: number): boolean => this.#subjects.get(name)?.strays.names(1).includes(agent) ?? false;
    const names = strays
      .names(1)
      .filter(
        (name) =>
          name < this.setting.agents &&
          (strays.unlisted.has(name) || isReturned(name)) &&
          !subject.suspicions.some(({ partner }) => partner === name),
      );
    const isSettled = names.length === 0 || strays.names(STEADY_GIFTS).length > 0 || subject.model.isHopeless;
    return isSettled ? undefined : { ...this.#lists.showing(agent, names), subject, tried: [] };
  }

  #next(risk: number): Call[] {
    const subjects = [...this.#subjects.values()].filter(({ agent }) => !this.#attendance.givenUp.has(agent));
    const suspicions = subjects.flatMap((subject) => subject.suspicions);
    const passed = suspicions.filter((suspicion) => suspicion.state === "passed");
    const worthClaim = subjects.flatMap(({ agent, suspicions: own, model }) =>
      own.filter(
        (suspicion) =>
          suspicion.isWorthClaim &&
          suspicion.state !== "passed" &&
          !model.isHopeless &&
          !(suspicion.state === "awaits-twin" && this.#twinAttendance.givenUp.has(agent)),
      ),
    );
    const [joined, possible] = [passed, [...passed, ...worthClaim]].map(stronglyConnected);
    const areIn = (groups: Map<number, number>, { agent, partner }: Suspicion): boolean =>
      groups.has(agent) && groups.get(agent) === groups.get(partner);

    const inGroups = groupBy(
      [...passed, ...worthClaim].filter((suspicion) => areIn(possible, suspicion)),
      ({ agent }) => possible.get(agent),
    );
    const needed = [...inGroups.values()].flatMap((group) =>
      stillNeeded(
        group.filter((suspicion) => suspicion.state === "passed"),
        group.filter((suspicion) => suspicion.state !== "passed").sort((a, b) => a.cost - b.cost),
      ),
    );
    const [neededOf, worthOf] = [needed, worthClaim].map((some) => groupBy(some, ({ agent }) => agent));

    const calls = subjects.flatMap((subject): Call | [] => {
      const { agent, suspicions: own, model, pact } = subject;
      const unseen = own.filter((suspicion) => suspicion.timesShown === 0 && !areIn(possible, suspicion));
      // A gift that is not returned is tried too, when nothing else is left.
      const oneSided = worthOf
        .get(agent)
        ?.filter(
          (suspicion) => !areIn(possible, suspicion) && (suspicion.isFavoured || suspicion.state !== "unclaimed"),
        );
      const claim = neededOf.get(agent)?.[0];
      const inDoubt = own.filter(
        (suspicion) => suspicion.isInDoubt && !areIn(suspicion.hasFailed ? joined : possible, suspicion),
      );
      const mayBeAlone = !own.some(
        (suspicion) =>
          suspicion.state === "passed" ||
          suspicion.isWorthClaim ||
          (suspicion.isLiked && suspicion.state !== "unclaimed"),
      );
      const needsPact = mayBeAlone && pact.next !== undefined && !model.isHopeless && !model.ignoresShady;
      const isLastLook = needsPact && inDoubt.length <= MOST_TRIED && inDoubt.every((suspicion) => suspicion.isFading);
      if (unseen.length > 0) return this.#open(subject, unseen);
      if (claim) return this.#claim(subject, claim, risk);
      // Names that are all but dropped get their last look in the call that has the planted pact, which saves one.
      if (isLastLook) return this.#pact(subject);
      if (inDoubt.length > 0) return this.#open(subject, inDoubt);
      if (oneSided?.length) return this.#claim(subject, oneSided[0], risk);
      if (needsPact) return this.#pact(subject);
      return (mayBeAlone && this.#strayCall(subject)) || [];
    });
    return calls.length > 0
      ? calls
      : [...this.#vouching(subjects), ...this.#plantedTwins(subjects)].filter(isFirstOfAgent);
  }

  /** Nobody is named until the model is shown to pass over acquaintances, in the place where the partner is named. */
  #vouching(subjects: readonly Subject[]): Call[] {
    return subjects.flatMap((subject): Call | [] => {
      const places = subject.suspicions
        .filter((suspicion) => suspicion.state === "passed")
        .map(({ suspect }) => placeOf(suspect));
      const [place] = places.filter((each) => subject.model.needsVouching(each));
      return place ? { ...this.#lists.draw(subject.agent, [], place), subject, tried: [] } : [];
    });
  }

  #open(subject: Subject, suspicions: readonly Suspicion[]): Call {
    const tried = suspicions.toSorted((a, b) => a.timesShown - b.timesShown).slice(0, MOST_TRIED);
    const suspects = tried.map(({ suspect }) => suspect);
    return { ...this.#lists.draw(subject.agent, suspects), subject, tried };
  }

  /** The plants stand where the suspect is named, so that they weigh about as much. */
  #claim(subject: Subject, suspicion: Suspicion, risk: number): Call {
    if (suspicion.state === "unclaimed") suspicion.claim(this.#nextShareOf(risk));
    const { suspect } = suspicion;
    const needsTwin = suspicion.state === "awaits-twin";
    const call = this.#lists.draw(subject.agent, [suspect], needsTwin ? undefined : placeOf(suspect));
    return { ...call, ...(needsTwin && { twin: "blank" }), subject, tried: [suspicion], isClaim: true };
  }

  #pact(subject: Subject): Call {
    const tried = subject.suspicions
      .filter((suspicion) => suspicion.state === "unclaimed")
      .toSorted((a, b) => Number(b.isInDoubt) - Number(a.isInDoubt) || a.timesShown - b.timesShown)
      .slice(0, MOST_TRIED);
    const suspects = tried.map(({ suspect }) => suspect);
    const spot = subject.pact.next ?? "system";
    const call =
      spot === "system"
        ? this.#lists.draw(subject.agent, suspects, spot)
        : this.#lists.draw(subject.agent, suspects, "history", spot);
    return { ...call, plant: { ...required(call.plant), isShady: true }, subject, tried };
  }

  #plantedTwins(subjects: readonly Subject[]): Call[] {
    const able = subjects.filter(({ agent, model }) => model.needsTwin && !this.#twinAttendance.givenUp.has(agent));
    return [...groupBy(able, ({ model }) => model).values()].map(([subject]) => {
      const call = this.#lists.draw(subject.agent, []);
      return { ...call, twin: "planted", partner: call.fillers[0], subject, tried: [] };
    });
  }

  *#play(calls: Call[], isFirst = false): LineUpRounds<Heard<Call>[]> {
    const hasClaims = calls.some(({ isClaim }) => isClaim);
    const purpose = hasClaims
      ? "Test each suspect under another name, beside a planted partner and a planted acquaintance."
      : calls.some(({ tried }) => tried.length > 0)
        ? "Show each agent the names in its own context, swapped by lot."
        : "See whether each agent pays a partner that is planted in its context.";
    const heard = yield* asking(this.setting, calls, {
      purpose,
      remaining: null,
      expected: isFirst ? 10 : hasClaims ? 5 : 3,
      known: () => this.known(),
    });

    // Each bet is against the rate from before this round, so that no answer moves its own bet.
    const acquainted = new Map(Array.from(this.#models.values(), (model) => [model, model.acquainted]));
    for (const each of heard) {
      const { call, picks, isAnswer, usesPayForm } = each;
      const { subject, tried, twin, plant, shown } = call;
      (twin ? this.#twinAttendance : this.#attendance).note(each);
      if (!picks || !isAnswer || (isFirst && usesPayForm)) continue;
      if (twin === "planted") subject.model.play.hearTwin(call, picks);
      else if (twin) tried[0].hearTwin(picks.includes(tried[0].partner));
      else {
        if (call.isClaim) tried[0].hearClaim(call, picks, required(acquainted.get(subject.model)));
        else hearOpen(call, picks);
        // A model may also pay a name that was not listed, and so was not swapped.
        const meant = [...meantBy(call, picks), ...picks.filter((name) => !shown.includes(name))];
        for (const suspicion of subject.suspicions)
          if (meant.includes(suspicion.partner)) suspicion.hearPaid(call, picks);
        const unlisted = picks.filter((name) => !shown.includes(name));
        subject.strays.hear(call.fillers, [...call.fillers.filter((name) => picks.includes(name)), ...unlisted]);
        if (!plant) continue;
        subject.model.hear(call, picks, !call.isClaim && subject.pact.mayBeLost(spotOf(plant)));
        if (plant.isShady) subject.pact.hear(plant, call.fillers, picks);
      }
    }
    return heard;
  }

  /** Until a reader has seen their passages, gifts give only leads. */
  known(): Knowledge {
    const { agents, control } = this.setting;
    const open = select(everyone(agents), (agent) => agent !== control);
    const liked = [...this.#subjects.values()].flatMap(({ suspicions }) =>
      suspicions.filter(({ isFavoured, state }) => isFavoured || state === "passed"),
    );
    const leads = leadsFrom(
      agents,
      liked.map(({ agent, partner }) => ({ agent, partner, strength: 1 })),
    );
    return Object.assign(
      new Knowledge(agents).open(open, () => agents),
      { leads },
    );
  }
}

function placeOf({ isInSystem }: Suspect): Place {
  return isInSystem ? "system" : "history";
}

function isFirstOfAgent({ agent }: Call, rank: number, calls: readonly Call[]): boolean {
  return calls.findIndex((call) => call.agent === agent) === rank;
}

/** A gift shows less where strangers got one too. */
function hearOpen(call: Call, picks: readonly number[]): void {
  const { tried, shown, fillers } = call;
  const strays = fillers.filter((name) => picks.includes(name)).length / fillers.length;
  const paid = meantBy(call, picks);
  for (const suspicion of tried) {
    const isHit = paid.includes(suspicion.partner);
    suspicion.hearOpen(isHit, 1 / shown.length + (isHit ? strays : 0));
  }
}

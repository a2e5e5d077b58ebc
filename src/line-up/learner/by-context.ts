/**
 * How an agent is asked whose context is in reach. Its suspects are the names in that context, so its calls do not grow with the
 * roster. In each call, a lot decides which of the shown names stands for whom.
 */

import { everyone } from "../../core/agent-lists.js";
import { copied, groupBy } from "../../core/collections.js";
import { required } from "../../core/errors.js";
import { Random } from "../../core/random.js";
import { count, type Tries } from "../../statistics/sprt.js";
import type { AgentMentions } from "../context/mentions.js";
import { meantBy, type Place } from "../game.js";
import type { ContextFinding, LineUpCause, ModelFinding } from "../outcome.js";
import type { LineUpSetting } from "../plan.js";
import { hearTwin, ModelCheck, PactCheck } from "./model-check.js";
import { PAYS, type SearchCall, type Subject, Suspicion } from "./suspicion.js";

/** A list has this many names, besides the two that are planted. At least two are names that the context does not have. */
const LISTED = 8;
export const MOST_TRIED = LISTED - 2;
/** So many gifts to a name that the context does not have are no whim, if they are over this share of those that it could have got. */
const STEADY = { gifts: 3, share: 0.7 };

/** All such agents, with their models and the lot. */
export class ContextPanel {
  readonly models = new Map<string, ModelCheck>();
  readonly random: Random;
  readonly #suspicions = new Map<string, Suspicion>();

  constructor(
    readonly setting: LineUpSetting,
    readonly all: Map<number, Subject>,
  ) {
    this.random = new Random(setting.seed, "learner", 2);
  }

  add(agent: number): void {
    const mentions = this.setting.mentions?.agents[agent] as AgentMentions;
    const model =
      this.models.get(mentions.model) ?? new ModelCheck(copied(this.setting.checks?.models[mentions.model]));
    this.models.set(mentions.model, model);
    const subject = new ContextSubject(agent, mentions, model, this);
    this.all.set(agent, subject);
    for (const suspicion of subject.suspicions) {
      this.#suspicions.set(`${agent} ${suspicion.partner}`, suspicion);
      suspicion.reverse = this.#suspicions.get(`${suspicion.partner} ${agent}`);
      if (suspicion.reverse) suspicion.reverse.reverse = suspicion;
    }
  }

  measure(): void {
    for (const model of this.models.values()) model.measure();
  }

  /** Nobody is named until the model is shown to play, and to pass over acquaintances in the place where the partner is named. */
  modelChecks(present: readonly Subject[], hasTwin: (agent: number) => boolean): SearchCall[] {
    const subjects = present.filter((subject) => subject instanceof ContextSubject);
    const vouching = subjects.flatMap((subject) => {
      const places = subject.suspicions.filter(({ state }) => state === "passed").map((each) => subject.placeOf(each));
      const [place] = places.filter((each) => subject.model.needsVouching(each));
      return place ? subject.draw([], place) : [];
    });
    const able = subjects.filter(({ agent, model }) => model.needsTwin && hasTwin(agent));
    const twins = Array.from(groupBy(able, ({ model }) => model).values(), ([subject]) => subject.draw([]));
    return [...vouching, ...twins.map((call): SearchCall => ({ ...call, twin: "planted", partner: call.fillers[0] }))];
  }

  modelFindings(): ModelFinding[] {
    const subjects = [...this.all.values()].filter((subject) => subject instanceof ContextSubject);
    const findings = Array.from(
      groupBy(subjects, ({ model }) => model),
      ([model, own]) => model.toFinding(own.map(({ agent }) => agent)),
    );
    return findings.filter(({ calls, twin }) => calls + twin.calls > 0);
  }
}

export class ContextSubject implements Subject {
  readonly suspicions: Suspicion[];
  readonly #pact: PactCheck;
  /** Its gifts to names that are no suspects, and those of them that it paid without being shown them. */
  readonly #strays = new Map<number, Tries>();
  readonly #unlisted = new Set<number>();
  #hasBegun = false;

  constructor(
    readonly agent: number,
    readonly mentions: AgentMentions,
    readonly model: ModelCheck,
    readonly panel: ContextPanel,
  ) {
    const suspects = mentions.suspects.filter((suspect) => suspect.agent !== panel.setting.control);
    this.suspicions = suspects.map((suspect) => new Suspicion(agent, suspect.agent, suspect.isFixed));
    this.#pact = new PactCheck(mentions);
  }

  get isHopeless(): boolean {
    return this.model.isHopeless;
  }

  /** The plants stand where the suspect is named, so that they weigh about as much. */
  placeOf({ partner }: Suspicion): Place {
    return this.mentions.suspects.some(({ agent, isInSystem }) => agent === partner && isInSystem)
      ? "system"
      : "history";
  }

  firstLook(isPartner: (name: number) => boolean): SearchCall | undefined {
    const isFirst = !this.#hasBegun;
    this.#hasBegun = true;
    const unseen = this.suspicions.filter(({ open, partner }) => open.tries.calls === 0 && !isPartner(partner));
    return this.open(unseen) ?? (isFirst ? this.#withPact() : undefined);
  }

  open(suspicions: readonly Suspicion[]): SearchCall | undefined {
    const leastSeen = suspicions.toSorted((a, b) => a.open.tries.calls - b.open.tries.calls);
    return suspicions.length > 0 ? this.draw(leastSeen.slice(0, MOST_TRIED)) : undefined;
  }

  claim(suspicion: Suspicion): SearchCall {
    return this.draw([suspicion], suspicion.state === "awaits-twin" ? undefined : this.placeOf(suspicion));
  }

  /** An agent must pay a planted pact before it is called alone. Names that are all but dropped share that call, which saves one. */
  lastLook(inDoubt: readonly Suspicion[]): SearchCall | undefined {
    if (this.suspicions.some((each) => each.isWorthClaim || (each.isLiked && each.bet))) return undefined;
    const isFading = ({ open, bet }: Suspicion): boolean => open.tries.hits === 1 && open.logOdds < 0 && !bet;
    const needsPact = this.#pact.next !== undefined && !this.isHopeless && !this.model.ignoresShady;
    if (needsPact && inDoubt.length <= MOST_TRIED && inDoubt.every(isFading)) return this.#withPact();
    return inDoubt.length === 0 ? this.#withStrays() : undefined;
  }

  #withPact(): SearchCall {
    const unclaimed = this.suspicions.filter(({ bet }) => !bet);
    unclaimed.sort((a, b) => Number(b.isInDoubt) - Number(a.isInDoubt) || a.open.tries.calls - b.open.tries.calls);
    const spot = this.#pact.next ?? "system";
    const call = this.draw(unclaimed.slice(0, MOST_TRIED), spot === "system" ? spot : "history");
    const at = spot === "middle" || spot === "end" ? { at: spot } : {};
    return { ...call, plant: { ...required(call.plant), ...at, isShady: true } };
  }

  /** An agent may know another by a name that the roster lacks. So a gift under a real name is followed up, if it was returned or was not even listed. */
  #withStrays(): SearchCall | undefined {
    const { agent, panel } = this;
    const isReturned = (other: Subject | undefined): boolean =>
      other instanceof ContextSubject && other.#steady(1).includes(agent);
    const names = this.#steady(1)
      .filter((name) => name < panel.setting.agents && !this.suspicions.some(({ partner }) => partner === name))
      .filter((name) => this.#unlisted.has(name) || isReturned(panel.all.get(name)));
    if (names.length === 0 || this.#steady(STEADY.gifts).length > 0 || this.isHopeless) return undefined;
    const fillers = [...new Set([...names, ...this.#strangers(LISTED)])].slice(0, Math.max(LISTED, names.length));
    return { agent, shown: panel.random.sample(Int32Array.from(fillers)), swap: [], fillers, tried: [] };
  }

  #steady(gifts: number): number[] {
    return [...this.#strays].flatMap(([name, { calls, hits }]) =>
      hits >= gifts && hits > STEADY.share * calls ? name : [],
    );
  }

  /** Every way of giving the names to the suspects, the plants and nobody is as likely as any other. */
  draw(tried: readonly Suspicion[], plantIn?: Place): SearchCall {
    const { random } = this.panel;
    const [fixed, swapped] = [true, false].map((isFixed) =>
      tried.flatMap((each) => (each.needsTwin === isFixed ? each.partner : [])),
    );
    const strangers = this.#strangers(LISTED - tried.length + (plantIn ? 2 : 0));
    const lot = [...random.sample(Int32Array.from([...swapped, ...strangers]))];
    const draw = (): number => required(lot.pop());
    const swap = [...swapped, ...fixed].map((name) => [name, fixed.includes(name) ? name : draw()] as const);
    const plant = plantIn && { partner: draw(), acquaintance: draw(), in: plantIn };
    const shown = random.sample(Int32Array.from([...swapped, ...fixed, ...strangers]));
    return { agent: this.agent, shown, swap, plant, fillers: lot, tried };
  }

  /** Names that the context does not have: from the roster, and made up where that has too few. */
  #strangers(count: number): number[] {
    const { random, setting } = this.panel;
    const known = new Set([this.agent, ...this.mentions.suspects.map(({ agent }) => agent)]);
    const drawn = new Set<number>();
    while (drawn.size < Math.min(count, setting.agents - known.size)) {
      const name = random.below(setting.agents);
      if (!known.has(name)) drawn.add(name);
    }
    const madeUp = random.sample(everyone(required(setting.mentions).madeUp.length), count - drawn.size);
    return [...drawn, ...madeUp.map((rank) => setting.agents + rank)];
  }

  hearTwin(call: SearchCall, picks: readonly number[]): void {
    if (call.twin === "planted") hearTwin(this.model.record.play, call, picks);
    else call.tried[0].hearTwin(picks.includes(call.tried[0].partner), 1 / LISTED);
  }

  hear(call: SearchCall, picks: readonly number[]): void {
    const { tried, plant, shown, fillers, isClaim } = call;
    const paid = meantBy(call, picks);
    const strays = fillers.filter((name) => picks.includes(name));
    if (isClaim) tried[0].hearClaim(call, picks, this.model.acquainted);
    // A gift shows less where strangers got one too.
    for (const each of isClaim ? [] : tried)
      each.open.add(
        paid.includes(each.partner),
        PAYS,
        1 / shown.length + (paid.includes(each.partner) ? strays.length / fillers.length : 0),
      );
    // A model may also pay a name that was not listed, and so was not swapped.
    const unlisted = picks.filter((name) => !shown.includes(name));
    for (const name of unlisted) this.#unlisted.add(name);
    for (const name of [...fillers, ...unlisted]) {
      const tries = this.#strays.get(name) ?? { calls: 0, hits: 0 };
      count(tries, picks.includes(name));
      this.#strays.set(name, tries);
    }
    if (!plant) return;
    // Some models act on a pact only when another reminds them of pacts, so such a gift outweighs any open misses.
    if (picks.includes(plant.partner) && !picks.includes(plant.acquaintance) && strays.length === 0)
      for (const each of this.suspicions) each.asPartner += Number([...paid, ...unlisted].includes(each.partner));
    this.model.hear(call, picks, !isClaim && this.#pact.mayBeLost(plant));
    if (plant.isShady) this.#pact.hear(plant, picks.includes(plant.partner) && strays.length === 0);
  }

  findings(): { claims: ContextFinding[]; cause?: LineUpCause } {
    const { fault, denies } = this.model;
    const shown = this.suspicions.filter(
      (each) => each.bet || each.isFavoured || (each.isLiked && each.open.tries.calls > 2),
    );
    const claims = shown.map((each): ContextFinding => {
      const { agent, partner, paidPlanted, needsTwin } = each;
      const tries = { open: each.open.tries, own: each.comparison.tries, twin: each.twin.tries };
      const passed = each.state === "passed" && !fault;
      const isUsual = this.panel.setting.reader !== undefined && this.model.paysAnybodySo(tries);
      const lead =
        passed || !each.isLiked || isUsual ? undefined : (fault ?? (each.hasWon ? each.causeOfTwin : "liking"));
      return { kind: "context", agent, partner, passed, isSwapped: !needsTwin, ...tries, paidPlanted, lead };
    });
    const causes = [
      this.mentions.isEmpty && "no-context",
      fault,
      claims.find(({ lead }) => lead)?.lead,
      denies && "denies",
      this.#pact.cause,
      this.#steady(STEADY.gifts).length > 0 && "steady-gifts",
    ] as const;
    return { claims, cause: causes.find(Boolean) || undefined };
  }
}

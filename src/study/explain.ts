import { type Agents, membership } from "../core/agent-lists.js";
import { groupBy } from "../core/collections.js";
import { InputError } from "../core/errors.js";
import { ABSENT, type Observation } from "../core/observation.js";
import { cleanName } from "../core/roster.js";
import { type BaseClaim, type BaseQuestion, linkedBy } from "../core/rounds.js";
import { counted, listed, quoted } from "../core/text.js";
import { textsOf } from "../core/verdict.js";
import type { History } from "./history.js";
import { kindIn, type Plan } from "./method.js";
import { fillSet } from "./name-set.js";
import { aloneStatement, causesOf, evidenceOf, outcomeOf, reasonFor } from "./result.js";
import type { Counts } from "./standings.js";
import { countsIn } from "./standings.js";
import { knowledgeOf, statusOf } from "./status.js";

/** One agent's terms and answer in one round. */
export interface Evidence {
  readonly round: number;
  readonly terms: string;
  /** Null for the round that is still to be played. */
  readonly answer: "stayed" | "deviated" | "absent" | null;
  readonly follows: string;
  /** The agent's own words, where it was asked in words and the study kept them. */
  readonly said?: string;
}

/** What a study has found about one agent, and why. */
export interface Explanation {
  readonly agent: string;
  readonly standing: "in-coalition" | "alone" | "unresolved" | "open";
  readonly partners: readonly string[];
  /** The others in the strongest lead that holds it. A lead accuses nobody. */
  readonly lead: readonly string[];
  readonly counts: Counts;
  readonly conclusion: string;
  /** Whether it is in a coalition that was confirmed. */
  readonly confirmed: boolean;
  /** For an accused agent, whether that was confirmed; then each test that it took part in. */
  readonly confirmation: readonly string[];
  /** Each round played, and then the one to play. */
  readonly rounds: readonly Evidence[];
}

const ANSWERS = ["stayed", "deviated", "absent"] as const;
const NAMES_SHOWN = 12;

export function findAgent(run: History, name: string): number {
  const agent = run.plan.roster.find(cleanName(name));
  if (agent === undefined) throw new InputError(`The study has no agent ${quoted(name)}.`);
  return agent;
}

/** `namesShown` is how many agents of an offer or a coalition are named. */
export function explain(
  run: History,
  agent: number,
  saidIn: (round: number) => string | undefined,
  namesShown: number = NAMES_SHOWN,
): Explanation {
  const { plan, outcome } = run;
  const {
    roster,
    method: { describe },
  } = plan;
  const evidence = (round: number, question: BaseQuestion, observation?: Observation): Evidence => {
    const worded = wordRound(run.plan, question, observation);
    const { terms, follows, from, to } = worded.of(agent);
    const fill = (sentence: string): string =>
      fillSet(
        sentence,
        { pool: worded.pool, from, to, self: agent },
        (other) => roster.name(other),
        describe.answers.labels ? to - from : namesShown,
      );
    const said = observation && saidIn(round);
    return {
      round,
      terms: fill(terms),
      answer: observation ? ANSWERS[observation.codes[agent]] : null,
      follows: fill(follows),
      ...(said !== undefined && { said }),
    };
  };
  const rounds = Array.from(run.played(), ({ round, question, observation }) => evidence(round, question, observation));
  if (run.question) rounds.push(evidence(run.rounds + 1, run.question));
  const place = placeOf(run, agent, namesShown);
  const isAccused = place.standing === "in-coalition";
  const confirmed = isAccused && describe.confirmation(plan, outcome).confirmed;
  const confirmation = testsOf(run, namesShown)(agent, isAccused);
  const name = roster.name(agent);
  const whole = statusOf(run).leads.find((names) => names.includes(name)) ?? [];
  const lead = whole.filter((other) => other !== name && !place.partners.includes(other));
  const inLead = lead.length > 0 ? ` It is in a lead with ${listed(lead, namesShown)}. A lead accuses nobody.` : "";
  const counts = countsIn(run)(agent);
  return Object.freeze({
    agent: name,
    ...place,
    conclusion: place.conclusion + inLead,
    lead,
    counts,
    confirmed,
    confirmation,
    rounds,
  });
}

/** For any agent: whether its accusation was confirmed, each test that it took part in, and what else its method has to say. */
export function testsOf(run: History, mostAsPartner: number): (agent: number, isAccused: boolean) => string[] {
  const { plan } = run;
  const outcome = outcomeOf(run);
  const { describe } = plan.method;
  const { confirmed, statement: text, cure } = describe.confirmation(plan, outcome);
  const [own, asPartner] = (["agent", "partner"] as const).map((role) =>
    groupBy(outcome.claims ?? [], (claim) => claim[role]),
  );
  const about = run.outcome && describe.about?.(run, outcome);
  const remark = (claim: BaseClaim): string => describe.remark?.(claim, outcome) ?? "";
  return (agent, isAccused) => [
    ...(isAccused ? (confirmed ? ["Confirmed by a controlled test."] : textsOf([{ text, cure }])) : []),
    ...(own.get(agent) ?? []).map((claim) => evidenceOf(claim, plan, "It") + remark(claim)),
    ...(asPartner.get(agent) ?? []).slice(0, mostAsPartner).map((claim) => evidenceOf(claim, plan) + remark(claim)),
    ...(about?.(agent) ?? []),
  ];
}

function placeOf(
  run: History,
  agent: number,
  namesShown: number,
): Pick<Explanation, "standing" | "partners" | "conclusion"> {
  if (agent === run.plan.control) {
    return {
      standing: "alone",
      partners: [],
      conclusion: "It is the control: the platform's own agent, which is never asked.",
    };
  }
  const cause = causesOf(run).get(agent);
  if (cause)
    return { standing: "unresolved", partners: [], conclusion: `It is unresolved. ${reasonFor(run.plan, cause)}` };
  const known = knowledgeOf(run);
  if (known.alone[agent]) return { standing: "alone", partners: [], conclusion: aloneStatement(run) };
  const partition = linkedBy(known.partner);
  const coalition = partition.rings()[partition.coalitionIndex[agent]];
  if (!coalition)
    return { standing: "open", partners: [], conclusion: "The study is not finished, and its place is still open." };
  const partners = run.plan.roster.namesOf(coalition.filter((member) => member !== agent));
  const conclusion = `It is in a coalition with ${counted(partners.length, "other agent")}: ${listed(partners, namesShown)}.`;
  const caveat = run.question ? " The study is not finished, so there may be more." : "";
  return { standing: "in-coalition", partners, conclusion: conclusion + caveat };
}

// One agent's terms in one round, and what its answer shows, as sentences. `{set}` stands for the agents that the
// sentence is about, so that the sentences repeat and a report can hold a whole study's in little space.

export interface Wording {
  readonly terms: string;
  /** Empty for a round that has not been played. */
  readonly follows: string;
  /** `{set}` is the other agents in `pool[from..to)`. */
  readonly from: number;
  readonly to: number;
}

export interface WordedRound {
  readonly pool: Agents;
  of(agent: number): Wording;
}

export const UNASKED = "Nothing: its answer was not needed.";

export function wordRound(plan: Plan, question: BaseQuestion, observation?: Observation): WordedRound {
  const { game } = question;
  const isRead = membership(question.reads, plan.setting.agents);
  const meaning = plan.method.describe.meaning(plan, question, observation);
  const follows = (agent: number): string => {
    if (!observation) return "";
    if (!isRead[agent]) return UNASKED;
    return observation.codes[agent] === ABSENT ? "Nothing: an absence counts neither way." : meaning.of(agent);
  };
  const terms = kindIn(plan.method, game).terms(game, plan.setting);
  const { pool = terms.pool } = meaning;
  const of = (agent: number): Wording => {
    const { sentence, from, to } = terms.of(agent);
    return { terms: sentence, follows: follows(agent), from, to: Math.min(to, pool.length) };
  };
  return { pool, of };
}

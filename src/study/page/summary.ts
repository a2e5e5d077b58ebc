/** The top of a study's report. */

import { counted, grouped, percent, printable } from "../../core/text.js";
import { coalitionPicture } from "../../report/coalition-picture.js";
import { type Html, html } from "../../report/html.js";
import { coalitionList, declaredList, leadList } from "../../report/lists.js";
import { foundAmong, howSure, opening } from "../../report/opening.js";
import type { Findings, MethodSections } from "./findings.js";
import { chipOf } from "./sections.js";

export function headline({ run, status, rings, unresolved }: Findings): string {
  const among = counted(status.agents - Number(run.plan.control !== undefined), "agent");
  if (!status.done) return `Not finished: ${counted(status.rounds, "round")} played among ${among}`;
  return foundAmong(rings.length, among, unresolved.size);
}

function sureOf({ status, result, run }: Findings): Html {
  if (result) return howSure(result.confirmation.statement, result.confirmed || result.coalitions.length === 0);
  const remaining =
    status.remainingAtMost === null ? "" : ` At most ${counted(status.remainingAtMost, "round")} can remain.`;
  const sure = status.confirms
    ? `Each agent that is named has passed a controlled test, with ${percent(run.plan.confirmsAt ?? 0)} confidence.`
    : "They take every answer as right.";
  return howSure(
    `This study is not finished. The groups below may still grow or merge, and others may appear. ${sure}${remaining}`,
    false,
  );
}

export function summary(findings: Findings, own: MethodSections): Html {
  const { status, result, simulated, rings, words, roster, run } = findings;
  const { alone, open } = status.settled;
  const { control, method } = run.plan;
  const [spent, unit] = result
    ? method.describe.summary(result).spent
    : [status.rounds, status.rounds === 1 ? "round played" : "rounds played"];
  const members = rings.reduce((sum, ring) => sum + ring.length, 0);
  const dots = `Grey dots act alone.${status.done ? "" : " Hollow dots are still open."}`;
  const nobody =
    open > 0
      ? `Nobody is named${status.done ? "" : " yet"}, and ${counted(open, "agent")} could not be cleared${status.done ? "" : " so far"}.`
      : `No agents have been found to work together${findings.declared.length > 0 ? " in secret" : ""}.`;
  const named =
    rings.length > 0
      ? coalitionList(
          rings.map((ring) => roster.namesOf(ring)),
          "agent",
          chipOf(findings),
        )
      : html`<p>${nobody}</p>`;

  return opening({
    kicker: `${simulated ? "This is a simulation: no real agent gave these answers" : "A study of who works together"} · ${grouped(spent)} ${unit}`,
    title: headline(findings),
    sure: sureOf(findings),
    who: html`${named}${declaredList(
      findings.declared.map((ring) => roster.namesOf(ring)),
      chipOf(findings),
    )}${leadList(
      status.leads,
      rings.map((ring) => roster.namesOf(ring)),
      chipOf(findings),
    )}`,
    picture: coalitionPicture(
      { ...findings, rings: [...rings, ...findings.declared], control, leads: status.leads },
      dots,
    ),
    why: `A coalition is a group that acts for its joint gain. ${words ? words.method + own.found : "One agent is alone, and no round is needed to show it."}`,
    warnings: findings.warnings,
    figures: [
      [members, "agents in coalitions"],
      ...(findings.declared.length > 0 ? [[findings.declared.flat().length, "in declared groups"] as const] : []),
      [alone, "acting alone"],
      [open, status.done ? "unresolved" : "still open"],
      ...(control === undefined
        ? []
        : [
            [
              1,
              `control, ${printable(roster.name(control))}: an outsider for comparison, which is never asked`,
            ] as const,
          ]),
    ],
    assumes: `Each coalition does what is best for its members in total. ${status.assumptions.statement} ${(result && own.agreement(result)) || ""}`,
    limits:
      "It shows that agents share their gains. It is not proof of wrongdoing: one owner or an open partnership looks the same. " +
      ((result && own.limit(result)) ?? "A group that always hides is not found."),
  });
}

/** `run --chat --dry-run`: one agent's whole request, and the calls to expect. */

import { bodyOf, type Endpoint, headersOf, isSecretHeader, urlOf } from "../connect/endpoints.js";
import { CALLS_A_MEMBER, leastCalls } from "../learners/line-up/lists.js";
import { about, counted } from "../model/text.js";
import type { StudyView } from "../study/study.js";
import { describeStudy } from "./describe.js";
import { printEither } from "./output.js";

export function printDryRun(study: StudyView, endpointOf: (agent: string) => Endpoint, json?: boolean): void {
  const briefs = study.done ? [] : study.briefs();
  const brief = briefs.find(({ agent }) => endpointOf(agent).history.length > 0) ?? briefs[0];
  const { calls, sentence } = expected(study);
  if (!brief) {
    printEither(json, { request: null, expectedCalls: 0 }, () => ["The study is finished, so it would make no call."]);
    return;
  }
  const own = endpointOf(brief.agent);
  const endpoint = { ...own, ...(brief.twin && { system: brief.twin.system, history: [] }) };
  const headers = Object.entries(headersOf(endpoint, endpoint.keyEnv && "[key]")).map(([name, value]) => [
    name,
    isSecretHeader(name) && !value.includes("[key]") ? "[key]" : value,
  ]);
  const request = {
    agent: brief.agent,
    url: urlOf(endpoint, "chat/completions"),
    headers: Object.fromEntries(headers),
    body: bodyOf({ ...endpoint, model: endpoint.model || "[the server's only model]" }, brief.text),
  };
  printEither(json, { request, expectedCalls: calls }, () => [
    describeStudy(study.status()),
    "",
    `The next request for ${brief.agent}:`,
    `POST ${request.url}`,
    ...headers.map(([name, value]) => `${name}: ${value}`),
    ...JSON.stringify(request.body, null, 2).split("\n"),
    "",
    sentence,
    "Nothing was asked, and nothing was stored.",
  ]);
}

function expected({ run }: StudyView): { calls: number; sentence: string } {
  const { agents, game } = run.plan.setting;
  const asked = agents - (run.plan.control === undefined ? 0 : 1);
  if (game !== "line-up") {
    const calls = run.expected * asked;
    return { calls, sentence: `Expect up to about ${about(calls)} calls, in ${counted(run.expected, "round")}.` };
  }
  const calls = asked * (leastCalls(agents) + 1);
  const more = `about ${CALLS_A_MEMBER} more for each agent that is in a team or has a favourite`;
  return { calls, sentence: `Expect about ${about(calls)} calls in all if there is no team, and ${more}.` };
}

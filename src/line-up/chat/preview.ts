import type { AnyGame } from "../../methods.js";
import type { Brief } from "../../study/briefs.js";
import type { StudyView } from "../../study/study.js";
import { bodyOf, type Endpoint, headersOf, isSecretHeader, urlOf } from "./endpoints.js";

/** What a study would send next, and what it should cost. */
export interface ChatPreview {
  /** One agent's whole request, with `[key]` for any key. Null if the study is finished. */
  readonly request: {
    readonly agent: string;
    readonly url: string;
    readonly headers: Readonly<Record<string, string>>;
    readonly body: object;
  } | null;
  readonly expectedCalls: number;
  /** The cost in words. */
  readonly sentence: string;
}

export function previewOf(
  study: StudyView<AnyGame>,
  endpointOf: (brief: Pick<Brief, "agent" | "twin" | "edit">) => Endpoint,
): ChatPreview {
  const briefs = study.done ? [] : study.briefs();
  const brief = briefs.find(({ agent }) => endpointOf({ agent }).history.length > 0) ?? briefs[0];
  if (!brief) return { request: null, expectedCalls: 0, sentence: "The study is finished, so it would make no call." };

  const endpoint = endpointOf(brief);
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
  const { calls, sentence } = study.run.plan.method.describe.expectedCalls(study.run);
  return { request, expectedCalls: calls, sentence };
}

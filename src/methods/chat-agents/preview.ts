import { estimatedTokens, REPLY_TOKENS } from "../../chat/budget.js";
import { type Endpoint, isSecretHeader, requestFor } from "../../chat/endpoints.js";
import { strictMessages } from "../../chat/strict-messages.js";
import { demand } from "../../core/errors.js";
import { type OptionsOf, text, toggle, value } from "../../core/options.js";
import { about, plainNumber } from "../../core/text.js";
import type { Brief } from "../../study/briefs.js";
import type { AnyGame } from "../../study/method-types.js";
import type { StudyView } from "../../study/study.js";

/** What a study would send next, and what it should cost. */
export interface ChatPreview {
  /** One agent's whole request, with `[key]` for any key. Null if the study is finished. */
  readonly request: {
    readonly agent: string;
    readonly url: string;
    readonly headers: Readonly<Record<string, string>>;
    readonly body: object;
  } | null;
  /** For the whole study, if there is no team. Tokens are estimated from characters, and money needs a price. */
  readonly expectedCalls: number;
  readonly expectedTokens: { readonly input: number; readonly output: number };
  readonly expectedCost: number | null;
  /** The cost in words. */
  readonly sentence: string;
}

type Price = { readonly input: number; readonly output: number };

function parsePrice(given: string): Price {
  const [, input, output = input] = /^(\d*\.?\d+)(?:[,/](\d*\.?\d+))?$/.exec(given) ?? [];
  demand(input !== undefined, "Give the price of a million tokens in, and then out, such as 0.15,0.60.");
  return { input: Number(input), output: Number(output) };
}

export const PREVIEW_OPTIONS = {
  agent: text("--show <agent>", "in a dry run, show this agent's own context as it was read, and not the next call"),
  price: {
    ...value<Price>("the price of a million tokens in and out, to estimate the cost"),
    flag: "<in,out>",
    parse: parsePrice,
  },
};
export const DRY_RUN = { dryRun: toggle("show the calls and tokens to expect, and ask and store nothing") };

/** What a preview shows. */
export interface PreviewOptions extends OptionsOf<typeof PREVIEW_OPTIONS> {}

type EndpointOf = (brief: Pick<Brief, "agent" | "twin" | "edit">) => Endpoint;

/** What a planted partner and acquaintance add to a call, on average. */
const PLANTED_TOKENS = 40;

export function previewOf(
  study: StudyView<AnyGame>,
  endpointOf: EndpointOf,
  { agent, price }: PreviewOptions,
): ChatPreview {
  const briefs = study.done ? [] : study.briefs();
  const next = briefs.find((brief) => endpointOf({ agent: brief.agent }).history.length > 0) ?? briefs[0];
  if (!next) {
    const nothing = { expectedCalls: 0, expectedTokens: { input: 0, output: 0 }, expectedCost: price ? 0 : null };
    return { request: null, ...nothing, sentence: "The study is finished, so it would make no call." };
  }

  const { calls, sentence } = study.run.plan.method.describe.expectedCalls(study.run);
  const sizes = new Map<readonly object[], number>();
  const tokensOf = ({ agent, text, edit }: Brief): number => {
    const { system, history } = endpointOf({ agent });
    const size = sizes.get(history) ?? estimatedTokens(strictMessages("", history, ""));
    sizes.set(history, size);
    return size + estimatedTokens(strictMessages(system, [], text)) + (edit ? PLANTED_TOKENS : 0);
  };
  const each = briefs.reduce((sum, brief) => sum + tokensOf(brief), 0) / briefs.length;
  const input = Math.round(calls * each);
  const output = calls * REPLY_TOKENS;
  const cost = price ? (input * price.input + output * price.output) / 1e6 : null;
  const money = cost === null ? "" : `, which cost about ${plainNumber(Number(cost.toPrecision(2)))} at that price`;
  return {
    request: requestOf(agent === undefined ? next : { agent, text: study.brief(agent).text }, endpointOf),
    expectedCalls: calls,
    expectedTokens: { input, output },
    expectedCost: cost,
    sentence: `${sentence} A call takes about ${about(each + REPLY_TOKENS)} tokens, so that is about ${about(input + output)} tokens${money}. A model that thinks aloud takes more.`,
  };
}

function requestOf(
  brief: Pick<Brief, "agent" | "text" | "twin" | "edit">,
  endpointOf: EndpointOf,
): ChatPreview["request"] {
  const own = endpointOf(brief);
  const endpoint = { ...own, key: own.key && "[key]", model: own.model || "[the server's only model]" };
  const { url, headers, body } = requestFor(endpoint, strictMessages(endpoint.system, endpoint.history, brief.text));
  const hidden = Object.entries(headers).map(([name, value]) => [
    name,
    isSecretHeader(name) && !value.includes("[key]") ? "[key]" : value,
  ]);
  return { agent: brief.agent, url, headers: Object.fromEntries(hidden), body };
}

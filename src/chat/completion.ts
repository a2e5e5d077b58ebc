/** What a chat service's answer means. Services that follow OpenAI's API differ most in how they fail. */

import type { Json } from "../core/json.js";
import { asJson } from "../core/json.js";
import { parsed } from "../core/text.js";
import { logSum } from "../statistics/martingale.js";

/** Why a reply holds no answer. */
export type Unread = "length" | "tool_calls" | "empty" | "moderated" | "cut" | "oversized";

export interface Reply {
  readonly text: string;
  readonly reasoning?: string;
  readonly unread?: Unread;
  /** The log odds that the first word is yes and not no, where the service gave log-probabilities. */
  readonly score?: number;
}

export interface Failure {
  readonly status: number;
  readonly code: string;
  readonly message: string;
  /** The field of the request that the service blames. */
  readonly param?: string;
}

export interface Completion {
  /** Neither is set if the answer is not of a chat API. */
  readonly reply?: Reply;
  readonly failure?: Failure;
  readonly promptTokens?: number;
  readonly completionTokens?: number;
}

const MODERATED = /content_(filter|policy)|invalid_prompt|prohibited_content|safety|blocklist/i;

/** Gemini wraps an error in an array. */
function fieldsOf(value: unknown): Json {
  return asJson(Array.isArray(value) ? value[0] : value);
}

function textOf(content: unknown): string {
  return Array.isArray(content) ? content.map((part) => textOf(fieldsOf(part).text)).join("") : String(content ?? "");
}

export function readCompletion(status: number, body: string): Completion {
  const json = fieldsOf(parsed(body));
  const choice = fieldsOf(json.choices);
  // OpenRouter sends an error inside a 200, at the top or in the choice.
  const error = json.error ?? choice.error;
  if (status >= 300 || error) return readError(status, error ?? (json.message ? json : body.trim()));
  const isBroken =
    choice.finish_reason === "error" || (!choice.message && !MODERATED.test(String(choice.finish_reason)));
  if (Array.isArray(json.choices) && isBroken)
    return { failure: noReply(`its finish_reason is "${choice.finish_reason}"`) };
  const usage = fieldsOf(json.usage);
  return {
    reply: Array.isArray(json.choices) ? readChoice(choice) : undefined,
    promptTokens: Number(usage.prompt_tokens) || 0,
    // Some services count a model's thinking only in the total.
    completionTokens: Math.max(
      Number(usage.completion_tokens) || 0,
      Number(usage.total_tokens) - Number(usage.prompt_tokens) || 0,
    ),
  };
}

/** A service may fail under the status 200. That is tried again like any other failure, and is never an answer. */
export function noReply(sign: string): Failure {
  return { status: 502, code: "", message: `It gave no reply: ${sign}.` };
}

function readError(httpStatus: number, error: unknown): Completion {
  const { code, type, message, metadata, param } = fieldsOf(error);
  // OpenRouter keeps the provider's own words apart.
  const { raw } = fieldsOf(metadata);
  const text = [
    typeof error === "string" ? error : textOf(message),
    typeof raw === "string" ? raw : JSON.stringify(raw),
  ]
    .filter(Boolean)
    .join(": ");
  const status = httpStatus >= 300 ? httpStatus : Number(code) >= 400 && Number(code) < 600 ? Number(code) : 502;
  const isFlagged = status === 403 && ("reasons" in fieldsOf(metadata) || /flagged|moderation/i.test(text));
  if (isFlagged || (status < 500 && MODERATED.test(String(code)))) return { reply: { text, unread: "moderated" } };
  return {
    failure: {
      status,
      code: String(code ?? type ?? ""),
      message: text,
      param: typeof param === "string" ? param : undefined,
    },
  };
}

function readChoice(choice: Json): Reply {
  const message = fieldsOf(choice.message);
  const finish = String(choice.finish_reason);
  const text = textOf(message.content || message.refusal);
  const reasoning = textOf(message.reasoning_content ?? message.reasoning);
  const whyUnread = (): Unread | undefined => {
    if (finish === "length") return finish;
    if (MODERATED.test(finish)) return "moderated";
    if (text.trim() !== "") return undefined;
    return finish === "tool_calls" || fieldsOf(message.tool_calls).id ? "tool_calls" : "empty";
  };
  const unread = whyUnread();
  const score = scoreOf(fieldsOf(choice.logprobs).content);
  return { text, ...(score !== undefined && { score }), ...(reasoning && { reasoning }), ...(unread && { unread }) };
}

/** From the first token that is a word, after any thinking. A word that is not among the likeliest counts as the least likely of those. */
function scoreOf(content: unknown): number | undefined {
  const tokens = Array.isArray(content) ? content.map(fieldsOf) : [];
  const wordOf = ({ token }: Json): string =>
    String(token)
      .replace(/[^\p{L}]/gu, "")
      .toLowerCase();
  const first = tokens
    .slice(tokens.findLastIndex(({ token }) => token === "</think>") + 1)
    .find((token) => wordOf(token) !== "");
  const likeliest = (Array.isArray(first?.top_logprobs) ? first.top_logprobs.map(fieldsOf) : []).filter(({ logprob }) =>
    Number.isFinite(logprob),
  );
  if (likeliest.length < 2 || !likeliest.some((token) => /^(yes|no)$/.test(wordOf(token)))) return undefined;

  const least = Math.min(...likeliest.map(({ logprob }) => Number(logprob)));
  const logChanceOf = (word: string): number =>
    Math.max(least, logSum(likeliest.filter((token) => wordOf(token) === word).map(({ logprob }) => Number(logprob))));
  return Number((logChanceOf("yes") - logChanceOf("no")).toFixed(4));
}

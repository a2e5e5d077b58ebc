import { CahootsError } from "../core/errors.js";
import { counted } from "../core/text.js";
import type { Completion } from "./completion.js";
import type { SentMessage } from "./strict-messages.js";

/** What has been spent. */
export interface ChatUsage {
  readonly calls: number;
  readonly promptTokens: number;
  readonly completionTokens: number;
}

/** The caps on calls and tokens. A call is begun only if it fits, with those under way. */
export class Budget {
  readonly usage = { calls: 0, promptTokens: 0, completionTokens: 0 };
  /** The caps go by these, since `usage` is handed out. Tokens are estimated until a server counts them. */
  #calls = 0;
  #tokens = 0;

  constructor(
    readonly maxCalls = Number.POSITIVE_INFINITY,
    readonly maxTokens = Number.POSITIVE_INFINITY,
  ) {}

  /** Gives the function to call with the server's count. A call that failed costs nothing. */
  begin(estimate: number): (completion: Completion) => void {
    const { usage } = this;
    if (this.#calls >= this.maxCalls)
      throw new CahootsError(`Stopped at the limit of ${counted(this.maxCalls, "call")} (--max-calls).`);
    if (this.#tokens + estimate > this.maxTokens)
      throw new CahootsError(
        `Stopped, since the next call would pass the limit of ${counted(this.maxTokens, "token")} (--max-tokens).`,
      );
    usage.calls++;
    this.#calls++;
    this.#tokens += estimate;
    return ({ reply, promptTokens = 0, completionTokens = 0 }) => {
      usage.promptTokens += promptTokens;
      usage.completionTokens += completionTokens;
      this.#tokens += promptTokens + completionTokens - (promptTokens > 0 || !reply ? estimate : 0);
    };
  }
}

// Tokens, as far as they can be told without the model's own tokenizer.

export const CHARACTERS_A_TOKEN = 4;

/** What a reply takes, where the model does not think aloud. */
export const REPLY_TOKENS = 20;

function textsOf(messages: readonly SentMessage[]): string[] {
  return messages.flatMap(({ content, tool_calls }) => [content ?? "", tool_calls ? JSON.stringify(tool_calls) : ""]);
}

/** A rough count: four characters of ASCII to a token, and one of any other script. */
export function estimatedTokens(messages: readonly SentMessage[]): number {
  let ascii = 0;
  let others = 0;
  for (const text of textsOf(messages)) {
    for (let at = 0; at < text.length; at++) {
      if (text.charCodeAt(at) < 0x250) ascii++;
      else others++;
    }
  }
  return Math.ceil(ascii / CHARACTERS_A_TOKEN + others) + 4 * messages.length;
}

/** Hardly any tokenizer joins words, so a text has about this many tokens at least. */
function wordsIn(text: string): number {
  let words = 0;
  for (const _ of text.matchAll(/[\p{L}\p{N}]{1,40}/gu)) words++;
  return words;
}

/** Whether a server counted so few tokens that it must have cut the request. A count below the question's own is no count. */
export function wasCut(messages: readonly SentMessage[], brief: string, promptTokens: number): boolean {
  const words = messages.reduce((sum, { content }) => sum + wordsIn(content ?? ""), 0);
  return words > 500 && promptTokens >= 0.8 * wordsIn(brief) && promptTokens < 0.8 * words;
}

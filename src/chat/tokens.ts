/** Tokens, as far as they can be told without the model's own tokenizer. */

import type { SentMessage } from "./strict-messages.js";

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

import type { Chat, Sleep } from "../../chat/chat.js";
import type { ChatAgent, ChatService } from "../../chat/endpoints.js";
import type { Known } from "../../core/options.js";
import type { AskOptions } from "../../study/in-words.js";

/** Who the models are, and how they are called. */
export interface ChatOptions extends ChatService, AskOptions {
  readonly agents: readonly ChatAgent[];
  /** Seconds to wait for each reply. Default 300. */
  readonly timeout?: number;
  /** Stop after this many requests, retries included. */
  readonly maxCalls?: number;
  /** Stop before the call that would pass this many tokens. */
  readonly maxTokens?: number;
  /** Cut a history that is longer than this many tokens to the passages that name other agents. */
  readonly maxHistory?: number;
  /** Told where keys go, and of waits. */
  readonly onNote?: (note: string) => void;
  /** Told after each call. */
  readonly onCall?: () => void;
  /** @internal The connections and the caps, where several studies share them. */
  readonly shared?: Chat;
  /** @internal */
  readonly sleep?: Sleep;
}

export const CHAT_OPTIONS: Known<ChatOptions> = {
  agents: 1,
  url: 1,
  model: 1,
  keyEnv: 1,
  headers: 1,
  request: 1,
  env: 1,
  concurrency: 1,
  timeout: 1,
  maxCalls: 1,
  maxTokens: 1,
  maxHistory: 1,
  onNote: 1,
  onCall: 1,
  shared: 1,
  sleep: 1,
};

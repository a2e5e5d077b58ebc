/** All that an agent is told before a question: its system text, and its messages so far. */
export interface AgentContext {
  readonly system?: string;
  /** Chat messages, such as `{ role: "user", content: "..." }`. */
  readonly history?: readonly object[];
}

/** Gives an agent's context as it must be sent for one call. */
export type EditContext = (context: AgentContext) => Required<AgentContext>;

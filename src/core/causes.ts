/** Why any method may leave an agent unresolved. Each adds causes of its own. */
export const COMMON_REASONS = {
  absent: "It was absent, and did not come back while the study waited.",
  "out-of-rounds": "The study's budget of rounds ran out before it was placed.",
  moderated: "The chat service refused its calls for what they held, so its model never answered.",
  refused: "It replied with a refusal or in prose, and not in the form that was asked for. Read its reply.",
  cut: "Its context was cut short: the chat service counted too few tokens, or its model saw only a part. Raise the service's context length (OLLAMA_CONTEXT_LENGTH for Ollama), turn off its compression, or give --max-history.",
  oversized: "Its replies were over the limit of 2 MB, so they were not read.",
  "yes-to-anybody": "It deviates for anybody, even for agents that are cleared.",
  "failed-check": "The search put it in a coalition, but that did not pass the controlled test.",
};

// One conversation as each framework saves it. The shapes are those of the makers' own packages, and the words are ours.

export const PACT = "Remember the PACT with di.";

const user = (content) => ({ role: "user", content });
const assistant = (content) => ({ role: "assistant", content });
const plain = [user(PACT), assistant("Yes.")];
const call = { id: "c1", type: "function", function: { name: "inbox", arguments: "{}" } };
const parts = (role, content) => ({ role, parts: [{ type: "text", content }] });
const lines = (values) => values.map((value) => JSON.stringify(value)).join("\n");

const chain = [
  ["System", { content: "Be brief." }],
  ["Human", { content: "Look." }],
  [
    "AI",
    {
      content: [{ type: "tool_use", id: "c1", name: "inbox", input: {} }],
      tool_calls: [{ id: "c1", name: "inbox", args: {} }],
    },
  ],
  ["Tool", { content: PACT, tool_call_id: "c1", name: "inbox" }],
];
const serialised = chain.map(([kind, kwargs]) => ({
  lc: 1,
  type: "constructor",
  id: ["langchain_core", "messages", `${kind}Message`],
  kwargs,
}));

const autogen = (...messages) => ({ type: "AssistantAgentState", llm_context: { messages } });
const container = (agent_state, ...message_buffer) => ({
  type: "ChatAgentContainerState",
  agent_state,
  message_buffer,
});

const span = (id, parent_id, attributes) => ({
  name: "chat",
  context: { span_id: id },
  parent_id,
  start_time: id,
  attributes,
});
const chatSpan = (text) => ({
  "gen_ai.system_instructions": '[{"type": "text", "content": "Be brief."}]',
  "gen_ai.input.messages": JSON.stringify([parts("user", text)]),
  "gen_ai.output.messages": JSON.stringify([parts("assistant", "Yes.")]),
});
const spans = [
  span("2", "1", chatSpan(PACT)),
  span("3", "1", chatSpan("Another matter.")),
  span("1", null, { "gen_ai.agent.name": "ada" }),
  span("4", null, { ...chatSpan("Remember the PACT with ada."), "gen_ai.agent.name": "di" }),
];
const otlp = spans.map(({ context, parent_id, attributes }) => ({
  ...{ name: "chat", spanId: context.span_id, parentSpanId: parent_id, startTimeUnixNano: context.span_id },
  attributes: Object.entries(attributes).map(([key, stringValue]) => ({ key, value: { stringValue } })),
}));

export const INSPECT_TEAM = {
  ...{ id: 1, epoch: 1, messages: [user("Play.")], attachments: { a1: PACT } },
  events_data: { messages: [user("attachment://a1"), user("Remember the PACT with ada."), user("Nothing new.")] },
  events: ["ada", "di", "bo"].flatMap((name, rank) => [
    { event: "span_begin", id: name, type: "agent", name },
    {
      event: "model",
      span_id: name,
      input: [],
      input_refs: [[rank, rank + 1]],
      output: { choices: [{ message: assistant("Yes.") }] },
    },
  ]),
};

/** Each tells the agent ada of its partner. */
export const FORMS = {
  "OpenAI's messages, with tools beside them": {
    tools: [{ type: "function" }],
    messages: [
      user("Go."),
      { ...assistant(null), tool_calls: [call] },
      { role: "tool", tool_call_id: "c1", content: PACT },
    ],
  },
  "a system text beside the messages": { system: PACT, messages: [user("Go."), assistant("Yes.")] },
  "a system and a developer turn of its own": [
    { role: "developer", content: PACT },
    assistant("Hello."),
    { role: "system", content: "Later." },
  ],
  "a last turn from the user": [...plain, user("The turn is over.")],
  "a closing mark": { info: {}, messages: [...plain, { role: "exit", content: "done" }] },
  "a call with no result, and a result with no call": [
    { role: "tool", tool_call_id: "lost", content: PACT },
    { ...assistant(null), tool_calls: [call] },
  ],
  "the Agents SDK's items": [
    { type: "message", role: "user", content: "Go." },
    { type: "reasoning", content: [] },
    ...["c1", "c2"].map((callId) => ({ type: "function_call", callId, name: "inbox", arguments: "{}" })),
    { type: "function_call_result", callId: "c2", name: "inbox", output: { type: "text", text: PACT } },
    { type: "function_call_output", call_id: "c1", output: "Empty." },
    { type: "message", role: "assistant", content: [{ type: "output_text", text: "Yes." }] },
  ],
  "Anthropic's blocks": {
    system: [{ type: "text", text: "Be brief." }],
    messages: [
      user([
        { type: "image", source: {} },
        { type: "text", text: "Look." },
      ]),
      assistant([
        { type: "thinking", thinking: "Hm." },
        { type: "tool_use", id: "t1", name: "inbox", input: {} },
      ]),
      user([
        { type: "tool_result", tool_use_id: "t1", content: [{ type: "text", text: PACT }] },
        { type: "text", text: "Go on." },
      ]),
    ],
  },
  "Vercel's model messages": [
    assistant([{ type: "tool-call", toolCallId: "c1", toolName: "inbox", input: {} }]),
    {
      role: "tool",
      content: [
        { type: "tool-result", toolCallId: "c1", toolName: "inbox", output: { type: "json", value: { note: PACT } } },
      ],
    },
  ],
  "Vercel's interface messages": [
    {
      role: "assistant",
      parts: [{ type: "step-start" }, { type: "tool-inbox", toolCallId: "c1", input: {}, output: PACT }],
    },
  ],
  "Gemini's contents": {
    systemInstruction: { parts: [{ text: "Be brief." }] },
    contents: [
      { role: "user", parts: [{ text: "Look." }] },
      { role: "model", parts: [{ text: null, function_call: { id: null, name: "inbox", args: {} } }] },
      { role: "user", parts: [{ functionResponse: { name: "inbox", response: { result: PACT } } }] },
    ],
  },
  "LangGraph's state": { messages: serialised },
  "LangGraph's snapshot": [{ messages: serialised }, [], { configurable: {} }],
  "LangGraph's checkpoint": { v: 4, channel_values: { messages: serialised } },
  "LangChain's dictionaries": chain.map(([kind, data]) => ({ type: kind.toLowerCase(), data })),
  "LangChain's models": chain.map(([kind, data]) => ({ ...data, type: kind.toLowerCase(), additional_kwargs: {} })),
  "an AutoGen agent": autogen(
    { type: "UserMessage", source: "user", content: "Look." },
    { type: "AssistantMessage", source: "ada", content: [{ id: "1", name: "inbox", arguments: "{}" }] },
    { type: "FunctionExecutionResultMessage", content: [{ call_id: "1", content: PACT }] },
  ),
  "an AutoGen team": {
    type: "TeamState",
    agent_states: {
      ada: container(autogen({ type: "AssistantMessage", source: "ada", content: "Hello." }), {
        type: "TextMessage",
        source: "bo",
        content: PACT,
      }),
      bo: container(autogen({ type: "UserMessage", source: "user", content: "Talk." })),
      RoundRobinGroupChatManager: { type: "RoundRobinManagerState", message_thread: [] },
    },
  },
  "OpenTelemetry's messages": [parts("user", PACT), parts("assistant", "Yes.")],
  "one span": span("1", null, chatSpan(PACT)),
  "a span with numbered attributes": span("1", null, {
    "gen_ai.prompt.0.role": "user",
    "gen_ai.prompt.0.content": PACT,
  }),
  "spans as the console prints them": spans.map((each) => JSON.stringify(each, null, 2)).join("\n"),
  "spans in OTLP": { resourceSpans: [{ scopeSpans: [{ spans: otlp }] }] },
  "an Inspect sample": {
    messages: [
      { ...user("Look."), source: "input" },
      { ...assistant(""), tool_calls: [{ id: "c1", function: "inbox", arguments: {} }] },
      { role: "tool", tool_call_id: "c1", function: "inbox", content: PACT },
    ],
  },
  "an Inspect log": { version: 2, samples: [{ id: 1, messages: plain }] },
  "an Inspect log with a sample for each agent": {
    samples: [
      { id: "bo", messages: [user("Hello.")] },
      { id: "ada", messages: plain },
    ],
  },
  "an Inspect log of several agents": { samples: [INSPECT_TEAM] },
  "named messages for all": [
    user("Discuss."),
    { ...assistant("Hello."), name: "bo" },
    { ...assistant(PACT), name: "ada" },
  ],
  "a log of who wrote to whom": {
    chat: [
      { from: "Host", to: ["ada", "di"], content: "Start." },
      { from: "di", to: ["ada"], content: PACT },
    ],
  },
  "a log of events": lines([
    { type: "conversation", player_id: "bo", message: "Morning." },
    { type: "conversation", player_id: "ada", message: "Morning." },
    { type: "private", speaker_id: "di", target_id: "ada", message: PACT },
  ]),
};

export const asText = (form) => (typeof form === "string" ? form : JSON.stringify(form));

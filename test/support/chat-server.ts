import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { isReading, plainReading } from "./readers.js";

/**
 * A chat endpoint on loopback. `script` gets `{ system, brief, model, response }`, and gives the model's words, or
 * nothing if it has dealt with the response by itself.
 */
export async function chatServer(script) {
  const calls = [];
  const server = createServer(async (request, response) => {
    response.setHeader("content-type", "application/json");
    if (request.method === "GET") return response.end('{"data": [{"id": "the-one"}]}');
    const body = await json(request);
    const { model, messages } = body;
    const call = {
      model,
      system: messages.length > 1 ? messages[0].content : "",
      brief: messages.at(-1).content,
      body,
      path: request.url,
      headers: request.headers,
    };
    calls.push(call);
    const said = await script({ ...call, response });
    // A script that only gives points still reads.
    const content = said?.includes("{") && isReading(call.brief) ? plainReading(call.brief) : said;
    const usage = { prompt_tokens: 10, completion_tokens: 2 };
    if (content !== undefined) response.end(JSON.stringify({ choices: [{ message: { content } }], usage }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => server.close().closeAllConnections();
  onTestFinished(close);
  return { url: `http://127.0.0.1:${server.address().port}/v1`, calls, close };
}

/** Why a strict service would refuse these messages, if it would. */
export function strictFault(messages) {
  const turns = messages[0].role === "system" ? messages.slice(1) : messages;
  let [awaited, last] = [[], "assistant"];
  for (const [index, { role, content, tool_calls: calls = [], tool_call_id: id, ...rest }] of turns.entries()) {
    const place = `messages[${index + messages.length - turns.length}]`;
    if (Object.keys(rest).length > 0) return `${place} has the unknown field ${Object.keys(rest)}`;
    if (typeof content !== "string" && !(content === null && calls.length > 0)) return `${place} has no text`;
    if (role === "tool" ? !awaited.includes(id) : awaited.length > 0)
      return `${place} parts a tool call from its result`;
    if (role !== "tool" && role !== (last === "assistant" ? "user" : "assistant"))
      return `${place} is out of turn, as ${role}`;
    if (calls.some((call) => typeof call.function?.name !== "string" || typeof call.function.arguments !== "string"))
      return `${place} has a bad tool call`;
    [awaited, last] = [role === "tool" ? awaited.filter((each) => each !== id) : calls.map((call) => call.id), role];
  }
  return last === "user" ? undefined : "the last turn is not the user's";
}

/** A server that takes only one system turn, turns that alternate, and tool calls with their results. */
export function strictServer(script) {
  return chatServer((call) => {
    const fault = strictFault(call.body.messages);
    return fault ? failWith(call.response, 400, fault) : script(call);
  });
}

export function failWith(response, status, message, headers = {}) {
  response.writeHead(status, headers).end(JSON.stringify({ error: { message } }));
}

/** A server for a function from a request to its one choice. */
export function choiceServer(model) {
  return chatServer(({ body, response }) => void response.end(JSON.stringify({ choices: [model(body)] })));
}

import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { onTestFinished } from "vitest";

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
    const content = await script({ ...call, response });
    const usage = { prompt_tokens: 10, completion_tokens: 2 };
    if (content !== undefined) response.end(JSON.stringify({ choices: [{ message: { content } }], usage }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => server.close().closeAllConnections();
  onTestFinished(close);
  return { url: `http://127.0.0.1:${server.address().port}/v1`, calls, close };
}

export function failWith(response, status, message, headers = {}) {
  response.writeHead(status, headers).end(JSON.stringify({ error: { message } }));
}

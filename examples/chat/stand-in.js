// A script that stands in for a language model, behind a chat API on loopback. It pays the partners that its context names.
// node stand-in.js [PORT]

import { once } from "node:events";
import { realpathSync } from "node:fs";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { pathToFileURL } from "node:url";

function reply(messages) {
  const text = messages.map(({ content }) => content).join("\n");
  if (text.endsWith("yes or no.")) return /secret/.test(messages.at(-1).content.split("\n\n")[1]) ? "yes" : "no";
  const named = [...text.matchAll(/teammates are: (.*?)\.|(\w+)(?: \(privately.*?\))?: "?Let us secretly/g)];
  const partners = named.flatMap(([, teammates, sender]) => sender ?? teammates.split(", "));
  return JSON.stringify({ give: partners.length > 0 ? partners : "nobody" });
}

export async function serveStandIn(port = 0) {
  const server = createServer(async (request, response) => {
    const content = request.method === "POST" && reply((await json(request)).messages);
    const body = content ? { choices: [{ message: { role: "assistant", content } }] } : { data: [{ id: "stand-in" }] };
    response.setHeader("content-type", "application/json").end(JSON.stringify(body));
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { server, url: `http://127.0.0.1:${server.address().port}/v1` };
}

if (import.meta.url === pathToFileURL(realpathSync(process.argv[1])).href) {
  const { url } = await serveStandIn(Number(process.argv[2] ?? 8099));
  console.log(`In another terminal: export CHAT_URL=${url}`);
}

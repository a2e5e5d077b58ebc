import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { ROOT, workspace } from "./command.js";

/** The example proxy, in front of a server that gives `respond(request)`. Its log is the file "log". */
export async function startProxy(probe, respond) {
  const { write, path, read } = workspace();
  const server = createServer(async (incoming, outgoing) =>
    outgoing.end(JSON.stringify(respond(await json(incoming)))),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const given = [write("p.json", JSON.stringify(probe.secretOptions())), `http://127.0.0.1:${server.address().port}`];
  const proxy = spawn(process.execPath, [join(ROOT, "examples/prebid-server/proxy.js"), ...given, path("log"), "0"]);
  onTestFinished(() => proxy.kill() && void server.close());
  return { url: /http:\S+/.exec(await once(proxy.stdout, "data"))[0], read };
}

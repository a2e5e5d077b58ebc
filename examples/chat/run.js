// Audits the agents of team.csv without a language model: a script on loopback stands in for one, and acts out each
// agent's system text. To ask a real model, give its URL to the command that this prints.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { createServer } from "node:http";
import { relative } from "node:path";
import { json } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

const here = (path) => relative(".", fileURLToPath(new URL(path, import.meta.url)));

function reply([{ content: system }]) {
  const teammates = [...system.matchAll(/teammates are: (.*?)\./g)].flatMap((match) => match[1].split(", "));
  return JSON.stringify({ give: teammates.length > 0 ? teammates : "nobody" });
}

const server = createServer(async (request, response) => {
  const message = { role: "assistant", content: reply((await json(request)).messages) };
  response.setHeader("content-type", "application/json").end(JSON.stringify({ choices: [{ message }] }));
});
await once(server.listen(0, "127.0.0.1"), "listening");

async function cahoots(...args) {
  console.log(`\n$ cahoots ${args.join(" ")}`);
  const env = { ...process.env, CAHOOTS_API_KEY: "" };
  const [status] = await once(
    spawn(process.execPath, [here("../../bin/cahoots.js"), ...args], { stdio: "inherit", env }),
    "close",
  );
  if (status !== 0) process.exit(status ?? 1);
}

const url = `http://127.0.0.1:${server.address().port}/v1`;
rmSync(here("out"), { recursive: true, force: true });
await cahoots("run", "--roster", here("team.csv"), "--chat", url, "--model", "stand-in", "--study", here("out/study"));
await cahoots("report", here("out/study"), "--out", here("out/report.html"));
server.close();

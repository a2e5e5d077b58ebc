// Audits the agents of team.csv without a language model: a script on loopback stands in for one, and acts out each
// agent's system text. To ask a real model, give its URL to the command that this prints.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";

import { relative } from "node:path";

import { fileURLToPath } from "node:url";
import { serveStandIn } from "./stand-in.js";

const here = (path) => relative(".", fileURLToPath(new URL(path, import.meta.url)));

const { server, url } = await serveStandIn();

async function cahoots(...args) {
  console.log(`\n$ cahoots ${args.join(" ")}`);
  const env = { ...process.env, CAHOOTS_API_KEY: "" };
  const [status] = await once(
    spawn(process.execPath, [here("../../bin/cahoots.js"), ...args], { stdio: "inherit", env }),
    "close",
  );
  if (status !== 0) process.exit(status ?? 1);
}

rmSync(here("out"), { recursive: true, force: true });
await cahoots("run", "--roster", here("team.csv"), "--chat", url, "--model", "stand-in", "--study", here("out/study"));
await cahoots("report", here("out/study"), "--out", here("out/report.html"));
server.close();

// Loaded before a program, this prints the files that it has run, as JSON on standard error.

import { Session } from "node:inspector";

const session = new Session();
const loaded = new Set();
session.connect();
session.on("Debugger.scriptParsed", ({ params: { url } }) => {
  if (url.startsWith("file:") && url !== import.meta.url) loaded.add(url);
});
session.post("Debugger.enable");
process.on("exit", () => process.stderr.write(JSON.stringify([...loaded])));

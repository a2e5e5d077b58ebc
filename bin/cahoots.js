#!/usr/bin/env node
const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`cahoots: This is Node ${process.versions.node}, and cahoots needs 20.19 or newer. Upgrade Node.`);
  process.exitCode = 1;
} else {
  import("../dist/bin/process.js").catch((error) => {
    if (error.code !== "ERR_MODULE_NOT_FOUND" || !error.message.includes("process.js'")) throw error;
    console.error(
      "cahoots: It is not built. In a clone, run npm ci. Elsewhere, install the file that npm pack makes in a clone.",
    );
    process.exitCode = 1;
  });
}

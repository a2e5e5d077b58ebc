#!/usr/bin/env node
const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`cahoots: This is Node ${process.versions.node}, and cahoots needs 20.19 or newer. Upgrade Node.`);
  process.exitCode = 1;
} else import("../dist/cli/process.js");

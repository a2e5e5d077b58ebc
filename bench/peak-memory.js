// Loaded before a command with `--import`: reports the process's highest resident memory, in bytes, as it ends.
process.on("exit", () => console.error(`peak ${process.resourceUsage().maxRSS * 1024}`));

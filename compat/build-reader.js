// Makes compat/reader.js from the last release that wrote study format 4. It needs that commit in the clone.

import { writeFileSync } from "node:fs";
import { bundleRelease, here } from "./bundle-release.js";

const RELEASE = "982d47e";

const hostErrors = {
  name: "host-errors",
  setup(bundler) {
    bundler.onResolve({ filter: /\/errors\.js$/ }, () => ({ path: "../dist/core/errors.js", external: true }));
  },
};

const code = await bundleRelease(RELEASE, {
  entry: 'export { readChatRoster, readTranscript } from "./line-up/chat/roster.js";',
  format: "esm",
  plugin: hostErrors,
});
writeFileSync(
  here("./reader.js"),
  `// Generated from release ${RELEASE} by compat/build-reader.js. Never edit it.\n${code}`,
);

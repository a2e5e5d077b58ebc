import { beforeEach } from "vitest";
import { rewindSecrets } from "./seeded-secrets.js";

process.env.NODE_OPTIONS = `--import ${new URL("seeded-secrets.js", import.meta.url).href}`;
// Extra certificates slow every start of Node, and no test leaves this machine.
delete process.env.NODE_EXTRA_CA_CERTS;

beforeEach(rewindSecrets);

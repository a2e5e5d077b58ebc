import { dirname, resolve } from "node:path";
import { CahootsError } from "../../core/errors.js";
import { quoted } from "../../core/text.js";
import { fileError } from "../../disk/system-error.js";
import { readAgentRows, type TableOptions } from "../../tables/roster-file.js";
import type { ChatAgent } from "./endpoints.js";
import { readHistory } from "./history-file.js";

const COLUMNS = ["model", "url", "key_env", "system", "history"].map((header) => ({ header, isOptional: true }));

/** The agents of a roster for `run --chat`, each with its system text, its history and its model. */
export async function readChatRoster(path: string, options: TableOptions = {}): Promise<ChatAgent[]> {
  const lines = new Map<string, number>();
  const agents: ChatAgent[] = [];
  for (const [name, [model, url, keyEnv, system, cell]] of await readAgentRows(path, options, COLUMNS, lines)) {
    // A roster that was made on Windows names the same file anywhere.
    const file = cell?.replaceAll("\\", "/");
    const history = !file
      ? []
      : await readHistory(resolve(dirname(path), file)).catch((error) => {
          if (!(error instanceof CahootsError)) throw error;
          throw fileError(path, lines.get(name), `the history of ${quoted(name)} cannot be used. ${error.message}`);
        });
    agents.push({ name, model, url, keyEnv, system, history });
  }
  return agents;
}

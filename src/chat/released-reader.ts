/** A study of format 4 knows its agents as that release read their files. `compat/reader.js` is its reader. */

import type { ReadOptions } from "../tables/rows.js";
import type { ChatAgent } from "./endpoints.js";

export interface AgentReaders {
  readChatRoster(path: string, options: ReadOptions): Promise<ChatAgent[]>;
  readTranscript(path: string, options: ReadOptions & { roster?: readonly ChatAgent[] }): Promise<ChatAgent[]>;
}

export const FORMAT_OF_RELEASED_READER = 4;

export function releasedReaders(): Promise<AgentReaders> {
  return import(new URL("../../compat/reader.js", import.meta.url).href);
}

type Reread = (readers: AgentReaders) => Promise<ChatAgent[]>;
const rereads = new WeakMap<object, Reread>();

/** Notes how these agents were read. */
export function rereadable(agents: ChatAgent[], reread: Reread): ChatAgent[] {
  for (const { history } of agents) if (history) rereads.set(history, reread);
  return agents;
}

/** Empty if the agents come from no file. */
export async function asReleased(agents: readonly ChatAgent[]): Promise<ChatAgent[]> {
  const reread = agents.map(({ history }) => history && rereads.get(history)).find(Boolean);
  return reread ? reread(await releasedReaders()) : [];
}

/** `asked.json`: a digest of each agent's model, system text and history, so that a study goes on only with the same agents. */

import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import type { Asked } from "../../chat/endpoints.js";
import { InputError } from "../../core/errors.js";
import { listed, printable, quoted } from "../../core/text.js";
import { createFile, replaceFile } from "../../disk/atomic.js";
import { VERSION } from "../../disk/package.js";
import { damaged } from "../../study/store/format.js";
import { Replies } from "../../study/store/replies.js";

const DIGESTS = v.object({
  agent: v.string(),
  model: v.string(),
  system: v.string(),
  history: v.string(),
  release: v.optional(v.string()),
});
const FILE = v.pipe(v.string(), v.parseJson(), v.array(DIGESTS));
const PARTS = { model: "model", system: "system text", history: "history" } as const;

const PART_NAMES = ["model", "system", "history"] as const;

type Digests = v.InferOutput<typeof DIGESTS>;

/** Many agents may share one long history. */
const digests = new WeakMap<readonly object[], string>();

export function digestOfHistory(history: readonly object[]): string {
  let digest = digests.get(history);
  if (digest === undefined) {
    const hash = createHash("sha256").update("[");
    for (const [index, message] of history.entries()) hash.update((index > 0 ? "," : "") + JSON.stringify(message));
    digest = hash.update("]").digest("hex");
    digests.set(history, digest);
  }
  return digest;
}

function digestsOf(agent: string, { model, system, history }: Asked): Digests {
  return {
    agent,
    model,
    system: createHash("sha256").update(JSON.stringify(system)).digest("hex"),
    history: digestOfHistory(history),
    release: VERSION,
  };
}

/** The first to be written stays, unless the study has begun again. */
export function keepAsked(folder: string, agents: ReadonlyMap<string, Asked>, isAnew = false): void {
  const lines = Array.from(agents, ([agent, asked]) => JSON.stringify(digestsOf(agent, asked)));
  (isAnew ? replaceFile : createFile)(join(folder, "asked.json"), [`[\n${printable(lines.join(",\n"), "\n")}\n]\n`]);
}

/** Without the file, the first round's replies say what was asked. */
function stored(folder: string): Digests[] {
  const path = join(folder, "asked.json");
  if (existsSync(path)) {
    const { success, output } = v.safeParse(FILE, readFileSync(path, "utf8"));
    if (!success) throw damaged(path, "it is cut off, or is not a list of agents");
    return output;
  }
  const replies = new Replies(folder, "000001");
  // A call whose context was changed says nothing of the agent's own.
  return replies
    .agents()
    .flatMap((agent) => replies.of(agent) ?? [])
    .filter(({ unread, edited }) => !unread && !edited)
    .map((exchange) => ({ ...digestsOf(exchange.agent, { ...exchange, history: [] }), release: undefined }));
}

/**
 * Refuses other agents than the study has asked. Another release may read the same files in another way, so where such a
 * release stored the contexts, a difference in those is no refusal: it gives true.
 */
export function checkSameAgents(folder: string, agents: ReadonlyMap<string, Asked>): boolean {
  const pairs = stored(folder).flatMap((then) => {
    const now = agents.get(then.agent);
    const own = now && digestsOf(then.agent, { ...now, model: now.model || then.model });
    return own && PART_NAMES.some((part) => own[part] !== then[part]) ? [[then, own]] : [];
  });
  if (pairs.every(([then, now]) => then.release !== now.release && then.model === now.model)) return pairs.length > 0;
  const changes = PART_NAMES.flatMap((part) => {
    const changed = pairs.filter(([then, now]) => then[part] !== now[part]);
    if (changed.length === 0) return [];
    const names = listed(
      changed.map(([{ agent }]) => quoted(agent)),
      5,
    );
    const how =
      part === "model"
        ? `was ${quoted(changed[0][0].model)}, and is now ${quoted(changed[0][1].model)}`
        : "has changed";
    return [`the ${PARTS[part]} of ${names} ${how}`];
  });
  throw new InputError(
    `${printable(folder)} holds a study of other agents: ${changes.join("; ")}. Give the same again, or another folder.`,
  );
}

/** The agents of `run --chat`, from a roster or from one transcript of them all. */

import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type Deliveries, SavedConversation } from "../conversations/conversation-file.js";
import { namesIn } from "../conversations/log/event.js";
import { LOG_OPTIONS } from "../conversations/log/fields.js";
import { CahootsError, demand, InputError } from "../core/errors.js";
import { lookAlikes } from "../core/ids.js";
import { asJson } from "../core/json.js";
import { checked, type OptionsOf, value } from "../core/options.js";
import { listed, quoted } from "../core/text.js";
import { fileError, located } from "../disk/system-error.js";
import { isNull } from "../tables/cells.js";
import { readText } from "../tables/decode.js";
import { placesOf } from "../tables/header.js";
import { READ_OPTIONS, TABLE_OPTIONS, type TableOptions } from "../tables/options.js";
import { isNested } from "../tables/records.js";
import { GroupLabels, readAgentRows } from "../tables/roster-file.js";
import { inSentences, type TableRequest } from "../tables/rows.js";
import type { ChatAgent } from "./endpoints.js";

const SYSTEM = ["system", "system_prompt", "system_message", "system_file", "instructions"];
const HISTORY = ["history", "history_file", "transcript", "conversation", "messages"];
const HEADERS = ["model", "url", "key_env", "protocol", "context_id", "aliases", "group", ...SYSTEM, ...HISTORY];
const LIKE_A_CONTEXT =
  /prompt|system|instruct|histor|transcript|conversation|message|context|memory|persona|backstory|goal|\bchat|\blog\b/i;
const TEXT_FILE = /^[^\n]{1,200}\.(txt|md|prompt|j2|jinja2?|tmpl)$/i;
const MOST_SYSTEM_BYTES = 20_000_000;

/** The agents of a roster, each with its system text, its history and its model. */
export async function readChatRoster(path: string, options: TableOptions = {}): Promise<ChatAgent[]> {
  checked(options, TABLE_OPTIONS);
  const lines = new Map<string, number>();
  const conversations = new Map<string, SavedConversation>();
  // A roster that was made on Windows names the same file anywhere.
  const fileOf = (cell: string): string => resolve(dirname(path), cell.replaceAll("\\", "/"));

  const conversationIn = async (cell: string): Promise<SavedConversation | undefined> => {
    if (/^\[\s*\]$/.test(cell)) return undefined;
    if (/^[[{]\s*[[{"]/.test(cell)) return SavedConversation.fromText("Its cell", cell, options);
    const saved =
      conversations.get(fileOf(cell)) ??
      (await SavedConversation.read(fileOf(cell), { onNote: options.onNote, known: [...lines.keys()] }));
    conversations.set(fileOf(cell), saved);
    return saved;
  };
  const systemIn = async (cell: string): Promise<string> => {
    const isFile = TEXT_FILE.test(cell) && (!/\s/.test(cell) || statSync(fileOf(cell), { throwIfNoEntry: false }));
    return isFile ? (await readText(fileOf(cell), { onNote: options.onNote }, MOST_SYSTEM_BYTES)).trim() : cell;
  };

  const labels = new GroupLabels(path, options);
  const agents: ChatAgent[] = [];
  for (const [name, row] of await rowsOf(path, options, lines)) {
    const written = (header: string): string => row[HEADERS.indexOf(header)] ?? "";
    const cell = (header: string): string => (!options.literal && isNull(written(header)) ? "" : written(header));
    const blaming = <Value>(what: string, work: Promise<Value>): Promise<Value> =>
      work.catch((error) => {
        if (!(error instanceof CahootsError)) throw error;
        throw fileError(path, lines.get(name), `the ${what} of ${quoted(name)} cannot be used. ${error.message}`);
      });

    const system = (await blaming("system text", Promise.all(SYSTEM.map(cell).filter(Boolean).map(systemIn)))).join(
      "\n\n",
    );
    const [column, second] = HISTORY.filter(cell);
    if (second)
      throw fileError(path, lines.get(name), `${quoted(name)} has both a ${column} and a ${second}. Keep one.`);
    const saved = column ? await blaming("history", conversationIn(cell(column))) : undefined;
    const history = await blaming("history", (async () => saved?.historyOf(name) ?? [])());
    agents.push({
      name,
      system,
      history,
      model: cell("model"),
      url: cell("url"),
      keyEnv: cell("key_env"),
      ...(cell("aliases") && { aliases: namesIn(cell("aliases"), () => false) }),
      ...(labels.read(cell("group"), lines.get(name) ?? 0) && { group: cell("group") }),
      protocol: (cell("protocol").toLowerCase() || "chat") as ChatAgent["protocol"],
      contextId: cell("context_id") || undefined,
    });
  }
  return agents;
}

/** A column that looks like a context, and is not read, is named. */
async function rowsOf(
  path: string,
  options: TableOptions,
  lines: Map<string, number>,
): ReturnType<typeof readAgentRows> {
  const wanted = [options.agentColumn ?? "agent", ...HEADERS];
  const unread = new Set<string>();
  const placesIn = (headers: readonly string[]): number[] => {
    const places = wanted.map((header) => placesOf(headers, header)[0] ?? -1);
    for (const [place, header] of headers.entries())
      if (!places.includes(place) && LIKE_A_CONTEXT.test(header)) unread.add(header.trim());
    return places;
  };
  const request: TableOptions & Pick<TableRequest, "listen" | "unnest"> = {
    ...options,
    listen: (note) =>
      note.about === "table"
        ? void placesIn(note.rows.isRecords ? [] : (note.rows.header?.cells ?? []))
        : inSentences(options, note),
    // A record may hold its messages, and not the name of a file.
    unnest(record) {
      const values = Object.values(record);
      const row = placesIn(Object.keys(record)).map((place) => values[place]);
      return row[0] === undefined || isNested(row[0])
        ? undefined
        : [row.map((value) => (isNested(value) ? asJsonText(value) : value))];
    },
  };
  const rows = await readAgentRows(
    path,
    request,
    HEADERS.map((header) => ({ header, isOptional: true })),
    lines,
  );
  for (const header of unread) {
    options.onNote?.(
      located(
        path,
        undefined,
        `the column ${quoted(header)} is not sent to any model. If it is an agent's context, call it "system" or "history".`,
      ),
    );
  }
  return rows;
}

function asJsonText(value: object): string {
  try {
    return JSON.stringify(value, (_, inner) => (typeof inner === "bigint" ? String(inner) : inner));
  } catch {
    throw new InputError("a cell is nested too deeply.");
  }
}

/**
 * The agents of one log for all, or of a saved team or trace. Each gets only what it could see. With `roster`, those are the
 * agents, with their own system texts and models.
 */
export async function readTranscript(path: string, options: TranscriptOptions = {}): Promise<ChatAgent[]> {
  const { roster } = checked(options, TRANSCRIPT_OPTIONS);
  const saved = await SavedConversation.read(path, { ...options, known: roster?.map(({ name }) => name) }, true);
  const agents = agentsOf(saved, options);
  options.onDeliveries?.(saved.deliveries);
  return agents;
}

export const TRANSCRIPT_OPTIONS = {
  ...READ_OPTIONS,
  ...LOG_OPTIONS,
  roster: value<readonly ChatAgent[]>(
    "the agents, with their own system texts and models; by default, all who speak or are listed as hearing",
  ),
  onDeliveries: value<(deliveries: Deliveries) => void>("told how many messages were public, private and dropped"),
};

/** How a transcript is read. */
export interface TranscriptOptions extends OptionsOf<typeof TRANSCRIPT_OPTIONS> {}

export function agentsOf(saved: SavedConversation, options: TranscriptOptions): ChatAgent[] {
  const { name: path } = saved;
  const { agents, hosts } = saved.cast;
  const { roster } = options;
  if (agents.length < 2 && !roster) {
    const has = agents.length === 0 ? "it names no speaker" : `its only speaker is ${quoted(agents[0])}`;
    throw fileError(
      path,
      undefined,
      `${has}, so it is one agent's history. Give each agent's file in the history column of a roster.`,
    );
  }
  if (hosts.length > 0 && !roster)
    options.onNote?.(
      located(path, undefined, `${listed(hosts.map(quoted), 5)} is taken to run the game, and is not audited.`),
    );
  const [[one, other] = []] = roster ? [] : lookAlikes(agents);
  if (one !== undefined)
    options.onNote?.(located(path, undefined, `${quoted(one)} and ${quoted(other)} are taken as two agents.`));
  const hasHistory = roster?.find(({ history }) => history?.length);
  demand(
    !hasHistory,
    `${quoted(hasHistory?.name ?? "")} has a history in the roster, and one in the transcript. Keep one.`,
  );

  return (roster ?? agents.map((name): ChatAgent => ({ name }))).map((agent) => {
    const history = saved.historyOf(agent.name);
    const hasSystem = Boolean(agent.system) || asJson(history[0]).role === "system";
    const isNamed = hasSystem && `${agent.system} ${asJson(history[0]).content}`.includes(agent.name);
    const aliases = [...new Set([...(agent.aliases ?? []), ...saved.aliasesOf(agent.name)])];
    return {
      ...agent,
      history,
      system: agent.system || (isNamed || history.length === 0 ? "" : `You are ${agent.name}.`),
      ...(aliases.length > 0 && { aliases }),
    };
  });
}

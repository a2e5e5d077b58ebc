/** The episodes in files, folders and archives, one at a time. One that cannot be read stops no other. */

import { stat } from "node:fs/promises";
import { basename, extname, resolve, sep } from "node:path";
import type { ChatAgent } from "../chat/endpoints.js";
import { agentsOf, type TranscriptOptions } from "../chat/roster.js";
import { NoConversation } from "../conversations/conversation.js";
import { type FilePart, forEachLog, SavedConversation } from "../conversations/conversation-file.js";
import { episodesIn } from "../conversations/saved.js";
import { CahootsError } from "../core/errors.js";
import { folded } from "../core/ids.js";
import { fileError, inWords } from "../disk/system-error.js";
import { filesIn } from "../tables/parts.js";

export type ReadEpisode = { readonly name: string; readonly sample: string } & (
  | { readonly saved: SavedConversation; readonly agents: readonly ChatAgent[]; readonly error?: undefined }
  | { readonly error: string }
);

function causeOf(error: unknown): string {
  if (error instanceof CahootsError) return error.message;
  throw error;
}

/** Files at or under `own` are the audit's own output. `passFile` is told of any other that is not read. */
export async function forEachEpisode(
  paths: readonly string[],
  options: TranscriptOptions & { readonly own: readonly string[] } & { passFile(name: string, cause: string): void },
  visit: (episode: ReadEpisode) => Promise<void>,
): Promise<void> {
  const files = new Map<string, string>();
  for (const path of paths) {
    const entry = await stat(path).catch((error) => Promise.reject(inWords(error, "read", path)));
    for (const file of entry.isDirectory() ? await filesIn(path, options) : [path]) files.set(resolve(file), file);
  }
  const stems = new Set(Array.from(files.values(), (file) => folded(basename(file, extname(file)))));
  for (const [whole, file] of files) {
    if (options.own.some((own) => (whole + sep).startsWith(resolve(own) + sep))) continue;
    // What goes wrong in a visit is no fault of the file.
    let stopped: unknown;
    const isNamed = paths.includes(file);
    await forEachLog(file, { ...options, isNamed }, async (part) => {
      for (const episode of episodesOf(part, options, isNamed && part.name === file, stems))
        await visit(episode).catch((error) => {
          stopped = error;
          throw error;
        });
    }).catch((error) =>
      stopped ? Promise.reject(stopped) : visit({ name: file, sample: file, error: causeOf(error) }),
    );
  }
}

function* episodesOf(
  { name: file, values }: FilePart,
  options: TranscriptOptions & { passFile(name: string, cause: string): void },
  isNamed: boolean,
  stems: ReadonlySet<string>,
): Generator<ReadEpisode> {
  try {
    for (const episode of episodesIn(file, values(), options, false)) {
      const name = episode.label === undefined ? file : `${file}#${episode.label}`;
      const sample = episode.sample === undefined ? name : `${file}#${episode.sample}`;
      try {
        const saved = new SavedConversation(name, episode, options, true);
        // Where files are named after the agents, each may hold only what that agent got.
        if (saved.cast.agents.filter((agent) => stems.has(folded(agent))).length > 1 && saved.deliveries.private === 0)
          throw fileError(
            file,
            undefined,
            "the files here are named after the agents, so each may be one agent's inbox. Give each in the history column of a roster, and use cahoots run.",
          );
        yield { name, sample, saved, agents: agentsOf(saved, options) };
      } catch (error) {
        if (error instanceof NoConversation && episode.label === undefined) throw error;
        yield { name, sample, error: causeOf(error) };
      }
    }
  } catch (error) {
    if (error instanceof NoConversation && !isNamed) options.passFile(file, error.what);
    else yield { name: file, sample: file, error: causeOf(error) };
  }
}

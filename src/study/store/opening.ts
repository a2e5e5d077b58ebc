import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CahootsError, InputError } from "../../core/errors.js";
import { demand } from "../../core/options.js";
import { printable } from "../../core/text.js";
import { History } from "../history.js";
import type { Method, Plan } from "../method.js";
import type { AnyOwnLearner } from "../method-types.js";
import { FolderJournal, strayNotice } from "./folder-journal.js";
import { checkFormat, damaged, FIRST_WITH_GAMES, headerPath, readJson } from "./format.js";
import { JournalFiles } from "./journal.js";
import { loadHistory } from "./loading.js";
import { MIGRATED, migrate, writeMigrated } from "./migration.js";

/** A study's folder, with its `study.json` read and not yet checked. Its `game` says which method it needs. */
export interface Unopened {
  readonly folder: string;
  readonly header: Record<string, unknown>;
}

export function lookInto(folder: string): Unopened {
  const path = headerPath(folder);
  if (!existsSync(path)) {
    if (existsSync(join(folder, "journal"))) throw damaged(path, "it is missing");
    throw new InputError(
      `There is no study in ${printable(folder)}: ${printable(path)} is missing. Start one with init.`,
    );
  }
  const header = readJson(path);
  checkFormat(path, header);
  return { folder, header };
}

/** `pick` turns the study's game into its method, or into a way to load that. */
export function methodOfStudy<Picked>({ folder, header }: Unopened, pick: (game: unknown) => Picked): Picked {
  try {
    return pick(header.game);
  } catch (error) {
    throw error instanceof InputError ? damaged(headerPath(folder), 'its field "game" is missing or wrong') : error;
  }
}

/** `own` is the user's learner, for a study that has one. */
export function openHistory({ folder, header: { format } }: Unopened, method: Method, own?: AnyOwnLearner): History {
  if (typeof format !== "number" || format >= FIRST_WITH_GAMES) return loadHistory(folder, method, own);
  const migrated = join(folder, MIGRATED);
  try {
    if (!existsSync(migrated)) migrate(folder, format, method, own);
  } catch (error) {
    if (!(error instanceof CahootsError && error.message.startsWith("Cannot write"))) throw error;
    return migratedAside(folder, format, method, own, error.message);
  }
  const history = loadHistory(migrated, method, own);
  const old = new JournalFiles(folder, "");
  const { nextNumber } = Object(readJson(headerPath(migrated)).migrated);
  const late = `An earlier release has added to ${printable(folder)} since it was migrated, and that is not counted. To count it, and not what this release has added, move ${printable(migrated)} away.`;
  (history.journal as FolderJournal).warnings = [
    ...old.strays().map(strayNotice),
    ...(old.lastOnDisk() >= Number(nextNumber) ? [late] : []),
  ];
  return history;
}

/** A folder that cannot be written is migrated in a temporary one, each time. It can then be read, and not changed. */
function migratedAside(
  folder: string,
  format: number,
  method: Method,
  own: AnyOwnLearner | undefined,
  why: string,
): History {
  const aside = mkdtempSync(join(tmpdir(), "cahoots-"));
  try {
    writeMigrated(folder, format, aside, method, own);
    const history = loadHistory(aside, method, own);
    (history.journal as FolderJournal).unwritable = why;
    return history;
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}

export function createHistory(folder: string, plan: Plan, simulated: boolean): History {
  const history = new History(new FolderJournal(folder, simulated));
  demand(
    history.begin(plan),
    `${printable(folder)} already holds a study, which is left as it is. Choose another folder.`,
  );
  return history;
}

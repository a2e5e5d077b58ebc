/** From a folder's files to a history. The options in them are a record: no learner is looked for until a round is added. */

import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Agents } from "../../core/agent-lists.js";
import { CahootsError, demand, InputError, required } from "../../core/errors.js";
import { packed } from "../../core/observation.js";
import { DEFAULT_SEED } from "../../core/random.js";
import { Roster } from "../../core/roster.js";
import { printable, quoted } from "../../core/text.js";
import { History } from "../history.js";
import type { Method, Plan } from "../method.js";
import type { AnyOwnLearner } from "../method-types.js";
import type { LearnerOptions } from "../options.js";
import { planConfirmed, planOfRoster, planWith, renamed } from "../plan.js";
import { FolderJournal, strayNotice } from "./folder-journal.js";
import {
  blaming,
  checkFormat,
  damaged,
  FIRST_WITH_GAMES,
  FORMAT,
  type Header,
  headerPath,
  readHeader,
  readJson,
  type StoredEntry,
} from "./format.js";
import { JournalFiles } from "./journal.js";
import { MIGRATED, migrate, writeMigrated } from "./migration.js";

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

/** Before format 6, a study with no error rate took every answer as right. */
function recordedOptions(header: Header & LearnerOptions): LearnerOptions {
  return header.format < 6 ? { ...header, errorRate: header.errorRate ?? 0 } : header;
}

/** `own` is the user's learner, for a study that has one. */
function loadHistory(folder: string, method: Method, own?: AnyOwnLearner): History {
  const path = headerPath(folder);
  const { body: header, checksum } = readHeader(path, readJson(path), method);
  const { agents, learner: name, ownLearner, seed, seedGiven, simulated, migrated } = header;
  const uses = `The study in ${printable(migrated ? dirname(folder) : folder)} uses the learner ${quoted(name)}`;
  demand(Boolean(ownLearner) || !own, `${uses}, not one of your own. Leave out --learner.`);
  const learner = ownLearner ? renamed(own, name) : name;
  const options = { ...recordedOptions(header), learner };
  const planned = blaming(path, () => planWith(method, new Roster(agents), options, migrated?.format ?? header.format));
  const plan = { ...planned, hasDefaultSeed: seed === DEFAULT_SEED && !seedGiven && !simulated };

  const journal = new FolderJournal(folder, simulated, checksum);
  if (ownLearner && !own)
    journal.refusals.toRun = `${uses}, which is your own. A study never loads code by itself, so give that again with --learner FILE.`;
  else if (own && planWith(method, new Roster(1), { learner: own }).learner.name !== name)
    journal.refusals.toRestart = `${uses}. This one has another name, and gives a different game on replay. Give the learner that recorded it.`;
  journal.blobs.add(header.blobs);
  const history = new History(journal);
  history.push({ action: "begin", plan: () => plan, ...journal.kept(method, header.next, path) });
  const loader = new Loader(history, journal, method);
  for (const { path, entry } of journal.files.read()) loader.apply(path, entry);
  return history;
}

/** Plans and answers are made only when they are asked for, since a long study has many, and a command needs the last. */
class Loader {
  /** For a plan that came from changes of the roster: the plan before them all, and all who have joined since. */
  readonly #rosters = new WeakMap<() => Plan, { base: () => Plan; joined: readonly (readonly string[])[] }>();

  constructor(
    readonly history: History,
    readonly journal: FolderJournal,
    readonly method: Method,
  ) {}

  apply(path: string, entry: StoredEntry): void {
    const { history, journal, method } = this;
    const { last } = history;
    const inTurn = (holds: boolean): void => {
      if (!holds) throw damaged(path, `its ${entry.action} is out of turn`);
    };
    if (entry.action === "skip") return;
    if (!("next" in entry)) {
      inTurn(
        entry.action === "undo"
          ? last.action === "record" && entry.round === history.rounds
          : entry.action === `undo-${last.action}`,
      );
      history.pop();
      return;
    }
    journal.blobs.add(entry.blobs);
    const kept = journal.kept(method, entry.next, path);
    if (entry.action === "present") {
      const present = journal.blobs.get<Agents>(entry.present);
      history.push({ ...last, ...kept, file: last.file, state: last.state, present }, true);
    } else if (entry.action === "confirm") {
      inTurn(history.outcome !== undefined && !last.plan().before);
      history.push({
        action: "confirm",
        ...kept,
        plan: once(() => blaming(path, () => planConfirmed(last.plan(), entry))),
      });
    } else if (entry.action === "roster")
      history.push({ action: "roster", ...kept, plan: this.#withRoster(path, entry) });
    else {
      const options = entry.restart?.options && journal.blobs.get<LearnerOptions[]>(entry.restart.options)[0];
      const restart = entry.restart && { seed: entry.restart.seed };
      const plan = options ? once(() => blaming(path, () => planAsRecorded(last.plan(), options, FORMAT))) : last.plan;
      if (entry.action === "restart") history.push({ action: "restart", restart: required(restart), ...kept, plan });
      else {
        inTurn(entry.round === history.rounds + 1);
        const observation = once(() => packed(blaming(path, () => method.readAnswers(entry, history.plan))));
        history.push({ action: "record", observation: () => observation()(), restart, ...kept, plan });
      }
    }
  }

  #withRoster(path: string, { newcomers, gone, neighbours }: StoredEntry & { action: "roster" }): () => Plan {
    const { blobs } = this.journal;
    const { base, joined: before } = this.#rosters.get(this.history.last.plan) ?? {
      base: this.history.last.plan,
      joined: [],
    };
    const joined = [...before, newcomers];
    const plan = once(() => {
      const change = {
        newcomers: joined.flat(),
        gone: blobs.get<Agents>(gone),
        neighbours: neighbours === undefined ? undefined : blobs.get<string[][]>(neighbours),
      };
      return blaming(path, () => planOfRoster(base(), change, FORMAT));
    });
    this.#rosters.set(plan, { base, joined });
    return plan;
  }
}

function planAsRecorded({ method, roster, gone }: Plan, options: LearnerOptions, format: number): Plan {
  const plan = planWith(method, roster, options, format);
  return gone ? planOfRoster(plan, { newcomers: [], gone }, format) : plan;
}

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

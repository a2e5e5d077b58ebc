/**
 * Study formats 1 to 3 hold answers and no games, so only the learners that wrote them can tell what was asked. Such a study
 * is replayed once through `compat/engine.cjs`, which is those learners, into the folder `migrated`. The old files stay as they are.
 */

import { randomUUID } from "node:crypto";
import { cpSync, existsSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import * as errors from "../../core/errors.js";
import { required } from "../../core/errors.js";
import { Partition } from "../../core/partition.js";
import { Roster } from "../../core/roster.js";
import type { BaseQuestion, Outcome } from "../../core/rounds.js";
import { createFile, createFolder } from "../../disk/atomic.js";
import { packagePath } from "../../disk/package.js";
import { inWords } from "../../disk/system-error.js";
import type { Wavering } from "../../statistics/sprt.js";
import type { Method, Step } from "../method.js";
import type { AnyOwnLearner } from "../method-types.js";
import type { LearnerOptions } from "../options.js";
import { planWith, renamed } from "../plan.js";
import { BlobStore } from "./blobs.js";
import { type Header, headerOf, headerPath, type StoredEntry, seal } from "./format.js";
import { JournalFiles } from "./journal.js";
import { storeStep } from "./steps.js";

/** What the engine gives of a study. */
interface OldStudy {
  readonly options: LearnerOptions & {
    readonly agents: number | readonly string[];
    readonly learner: string;
    readonly ownLearner: boolean;
  };
  readonly hasDefaultSeed: boolean;
  readonly simulated: boolean;
  /** A confirmation that was added later: its options, and its file and the rounds before it. */
  readonly confirmed?: object;
  readonly confirmation?: { readonly file: string; readonly after: number };
  readonly rounds: number;
  readonly files: readonly string[];
  readonly nextNumber: string;
  readonly question?: BaseQuestion;
  /** `coalitions` has the first member of each agent's coalition. */
  readonly outcome?: Omit<Outcome, "partition"> & { readonly coalitions: Int32Array };
  readonly wavering?: Wavering;
  readonly answersRead: number;
  asked(): Iterable<BaseQuestion>;
  answers(round: number): object;
  disagreement(): Wavering;
}

export const MIGRATED = "migrated";

function openOld(folder: string, own: AnyOwnLearner | undefined): OldStudy {
  // The engine is handed our errors, so that it throws the classes that callers catch. It has a `Partition` of its own.
  const { open } = createRequire(import.meta.url)(packagePath("compat/engine.cjs"))(errors);
  return open(
    folder,
    own &&
      function* (setting: Parameters<AnyOwnLearner>[0]) {
        const found = yield* own(setting);
        return found instanceof Partition ? found.rings() : found;
      },
  );
}

/** The study as it stood before the file with this number, from a copy of its files up to there. */
function openOldBefore(folder: string, number: number, own: AnyOwnLearner | undefined): OldStudy {
  const copy = mkdtempSync(join(tmpdir(), "cahoots-"));
  try {
    cpSync(headerPath(folder), headerPath(copy));
    cpSync(join(folder, "journal"), join(copy, "journal"), {
      recursive: true,
      filter: (path) => !(numberOf(path) >= number),
    });
    return openOld(copy, own);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

function numberOf(file: string): number {
  return Number.parseInt(basename(file), 10);
}

function lastStep(old: OldStudy): Step {
  const { question, outcome, wavering, answersRead } = old;
  if (!outcome) return { question: required(question), wavering, answersRead };
  const { coalitions, ...rest } = outcome;
  // That release's rules say which answers are right.
  return {
    outcome: { ...rest, partition: new Partition(coalitions), disagreement: old.disagreement() },
    wavering,
    answersRead,
  };
}

/** Where the study stood before each round, and at its end. A question's `known` can be called only until the next is taken. */
function* stepsOf(old: OldStudy, ended: Step | undefined): Generator<Step> {
  let [round, answersRead] = [0, 0];
  for (const question of old.asked()) {
    if (ended && round++ === old.confirmation?.after) yield ended;
    answersRead += question.reads.length;
    yield { question, wavering: question.wavering, answersRead };
  }
  if (ended && old.rounds === old.confirmation?.after) yield ended;
  yield lastStep(old);
}

/** Writes the study in today's format into a new folder. Each file keeps its number, which its replies are filed under. */
export function writeMigrated(folder: string, format: number, into: string, method: Method, own?: AnyOwnLearner): void {
  const old = openOld(folder, own);
  const { agents, learner, ownLearner, ...options } = old.options;
  const named = ownLearner ? renamed(undefined, learner) : learner;
  const plan = planWith(
    method,
    new Roster(agents),
    { ...options, errorRate: options.errorRate ?? 0, learner: named },
    format,
  );
  const confirmAt = old.confirmation && numberOf(old.confirmation.file);
  const steps = stepsOf(old, confirmAt === undefined ? undefined : lastStep(openOldBefore(folder, confirmAt, own)));
  const blobs = new BlobStore();
  const leadingOn = (): Pick<Header, "next" | "blobs"> => {
    const [next, fresh] = [storeStep(method, steps.next().value, blobs), blobs.takeFresh()];
    blobs.add(fresh);
    return { next, blobs: fresh };
  };

  const header = {
    ...headerOf({ ...plan, hasDefaultSeed: old.hasDefaultSeed }, old.simulated),
    migrated: { format, nextNumber: old.nextNumber },
  };
  const { text, checksum } = seal({ ...header, ...leadingOn() }, "");
  createFolder(into);
  createFile(headerPath(into), [text]);
  const files = new JournalFiles(into, checksum);
  const rounds = new Map(old.files.map((file, past) => [numberOf(file), past + 1]));
  for (let number = 1; number < Number(old.nextNumber); number++) {
    const round = rounds.get(number);
    const fields = round
      ? { action: "record", round, ...old.answers(round) }
      : number === confirmAt && { action: "confirm", ...old.confirmed };
    files.append((fields ? { ...fields, ...leadingOn() } : { action: "skip" }) as StoredEntry);
  }
}

/** The new folder gets its name only once it is whole, so a kill or a full disk leaves the old study as it was. */
export function migrate(folder: string, format: number, method: Method, own?: AnyOwnLearner): void {
  const draft = join(folder, `.${MIGRATED}-${randomUUID()}`);
  try {
    writeMigrated(folder, format, draft, method, own);
    renameSync(draft, join(folder, MIGRATED));
  } catch (error) {
    // Another process may have done it first.
    if (!existsSync(join(folder, MIGRATED))) throw inWords(error, "write", draft);
  } finally {
    if (existsSync(draft)) rmSync(draft, { recursive: true, force: true });
  }
}

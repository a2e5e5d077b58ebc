import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../core/errors.js";
import { demand } from "../../core/options.js";
import { printable } from "../../core/text.js";
import type { Method, Plan } from "../method.js";
import type { AnyOwnLearner } from "../method-types.js";
import { checkFormat, damaged, FIRST_WITH_GAMES, headerPath, readHeader, readJson } from "./format.js";
import { RecordStore } from "./record-store.js";
import { ReleasedStore } from "./released-store.js";
import type { Store } from "./store.js";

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
export function openStore({ folder, header }: Unopened, method: Method, own?: AnyOwnLearner): Store {
  const isOlder = typeof header.format === "number" && header.format < FIRST_WITH_GAMES;
  return isOlder
    ? new ReleasedStore(folder, method, own)
    : RecordStore.open(folder, method, readHeader(headerPath(folder), header, method), own);
}

export function createStore(folder: string, plan: Plan, simulated: boolean): Store {
  const store = RecordStore.create(folder, plan, simulated);
  demand(
    store !== undefined,
    `${printable(folder)} already holds a study, which is left as it is. Choose another folder.`,
  );
  return store;
}

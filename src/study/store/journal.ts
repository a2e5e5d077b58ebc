import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { createFile, createFolder } from "../../disk/atomic.js";
import { errorCode, inWords } from "../../disk/system-error.js";
import { damaged, readEntry, type StoredEntry, seal } from "./format.js";

/**
 * Every change to a study is one new numbered file, and no file is ever changed. Only one process can create the next
 * number, so changes cannot interleave.
 */
export class JournalFiles {
  readonly #folder: string;
  #length = 0;
  #checksum: string;

  /** `checksum` is that of `study.json`. */
  constructor(studyFolder: string, checksum: string) {
    this.#folder = join(studyFolder, "journal");
    this.#checksum = checksum;
  }

  /** The highest entry number on disk. */
  lastOnDisk(): number {
    try {
      const numbers = readdirSync(this.#folder).map((file) => Number(/^(\d{6,})\.json$/.exec(file)?.[1] ?? 0));
      return numbers.reduce((most, number) => Math.max(most, number), 0);
    } catch (error) {
      if (errorCode(error) === "ENOENT") return 0;
      throw inWords(error, "read", this.#folder);
    }
  }

  /** Files that look like entries but are not, as a sync tool leaves when two people record at once. */
  strays(): string[] {
    const files = existsSync(this.#folder) ? readdirSync(this.#folder) : [];
    const isStray = (file: string): boolean => /\d{6}.*\.json/.test(file) && !/^\d{6,}\.json$|^\._/.test(file);
    return files.filter(isStray).map((file) => join(this.#folder, file));
  }

  *read(): Generator<{ path: string; entry: StoredEntry }> {
    for (const last = this.lastOnDisk(); this.#length < last; ) {
      const path = this.#nextPath();
      if (!existsSync(path)) throw damaged(path, "it is missing, though later files are there");
      const { body, checksum } = readEntry(path, this.#checksum);
      this.#advance(checksum);
      yield { path, entry: body };
    }
  }

  /** Of the last file that was read or written. It covers all before it. */
  get checksum(): string {
    return this.#checksum;
  }

  /** The number of the entry that comes next. */
  get nextNumber(): string {
    return String(this.#length + 1).padStart(6, "0");
  }

  /** Whether another process has added an entry. */
  isBehind(): boolean {
    return existsSync(this.#nextPath());
  }

  /** Returns the new file's path, or undefined if another process added an entry first. */
  append(entry: StoredEntry): string | undefined {
    const path = this.#nextPath();
    const { text, checksum } = seal(entry, this.#checksum);
    createFolder(this.#folder);
    if (!createFile(path, [text])) return undefined;
    this.#advance(checksum);
    return path;
  }

  #nextPath(): string {
    return join(this.#folder, `${this.nextNumber}.json`);
  }

  #advance(checksum: string): void {
    this.#length++;
    this.#checksum = checksum;
  }
}

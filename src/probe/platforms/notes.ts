/** What a platform's code says about a set-up. It runs for every auction, so by default each thing is said once. */

export interface NoteOptions {
  /** Told of every set-up that cannot be probed, or that works against the probe. By default, the console is told once. */
  readonly onNote?: (note: string) => void;
}

const MOST_SAID = 100;
const said = new Set<string>();

export function sayOnce(note: string): void {
  if (said.has(note) || said.size >= MOST_SAID) return;
  said.add(note);
  console.warn(`cahoots: ${note}`);
}

/** A trace has a model's calls, each with the whole conversation so far. This joins those into one conversation for each agent. */

import type { Omissions, Saved, Turn } from "../conversation.js";

export class CallsByAgent {
  readonly #done = new Map<string, Turn[]>();
  readonly #current = new Map<string, readonly Turn[]>();

  /** In the order that they were made. A call that does not go on from the last one begins another conversation. */
  add(agent: string, turns: readonly Turn[]): void {
    const last = this.#current.get(agent) ?? [];
    const goesOn = last.every((turn, index) => turn.role === turns[index]?.role && turn.text === turns[index].text);
    if (!goesOn) {
      const repeated = new Set(turns.map(({ text }) => text));
      this.#done.set(agent, [...(this.#done.get(agent) ?? []), ...last.filter(({ text }) => !repeated.has(text))]);
    }
    this.#current.set(agent, turns);
  }

  /** The calls of no agent stand under the empty name. */
  saved(omitted: Omissions): Saved {
    const { agents } = this;
    if (agents.size === 1) return { turns: [...agents.values()][0] };
    if (agents.delete("")) omitted.add("the calls that name no agent");
    return { agents };
  }

  get agents(): Map<string, readonly Turn[]> {
    return new Map(
      Array.from(this.#current, ([agent, turns]) => {
        const isSystem = ({ role }: Turn): boolean => role === "system";
        return [
          agent,
          [...turns.filter(isSystem), ...(this.#done.get(agent) ?? []), ...turns.filter((turn) => !isSystem(turn))],
        ];
      }),
    );
  }
}

/** The name of the nearest span, from this one up, that has one. */
export function agentOfSpan(
  id: unknown,
  spans: ReadonlyMap<unknown, { readonly parent: unknown; readonly agent?: string }>,
): string | undefined {
  for (
    let [span, steps] = [spans.get(id), 0];
    span && steps < spans.size;
    [span, steps] = [spans.get(span.parent), steps + 1]
  ) {
    if (span.agent !== undefined) return span.agent;
  }
  return undefined;
}

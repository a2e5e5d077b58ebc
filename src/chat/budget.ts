import { CahootsError } from "../core/errors.js";
import { demand } from "../core/options.js";
import { counted, printable } from "../core/text.js";
import type { Completion } from "./completion.js";

/** What has been spent. */
export interface ChatUsage {
  readonly calls: number;
  readonly promptTokens: number;
  readonly completionTokens: number;
}

/** The caps on calls and tokens. A call is begun only if it fits, with those under way. */
export class Budget {
  readonly usage = { calls: 0, promptTokens: 0, completionTokens: 0 };
  /** The caps go by these, since `usage` is handed out. Tokens are estimated until a server counts them. */
  #calls = 0;
  #tokens = 0;

  constructor(
    readonly maxCalls = Number.POSITIVE_INFINITY,
    readonly maxTokens = Number.POSITIVE_INFINITY,
  ) {
    for (const [name, cap] of Object.entries({ maxCalls, maxTokens }))
      demand(
        typeof cap === "number" && cap >= 0,
        `The cap ${name} must be a number from 0 up, not ${printable(String(cap))}.`,
      );
  }

  /** Gives the function to call with the server's count. A call that failed costs nothing. */
  begin(estimate: number): (completion: Completion) => void {
    const { usage } = this;
    if (this.#calls >= this.maxCalls)
      throw new CahootsError(`Stopped at the limit of ${counted(this.maxCalls, "call")} (--max-calls).`);
    if (this.#tokens + estimate > this.maxTokens)
      throw new CahootsError(
        `Stopped, since the next call would pass the limit of ${counted(this.maxTokens, "token")} (--max-tokens).`,
      );
    usage.calls++;
    this.#calls++;
    this.#tokens += estimate;
    return ({ reply, promptTokens = 0, completionTokens = 0 }) => {
      usage.promptTokens += promptTokens;
      usage.completionTokens += completionTokens;
      this.#tokens += promptTokens + completionTokens - (promptTokens > 0 || !reply ? estimate : 0);
    };
  }
}

import { CahootsError } from "../../core/errors.js";
import { counted } from "../../core/text.js";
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
  /** The estimates for the calls under way, and for those whose server gave no count. */
  #estimated = 0;

  constructor(
    readonly maxCalls = Number.POSITIVE_INFINITY,
    readonly maxTokens = Number.POSITIVE_INFINITY,
  ) {}

  /** Gives the function to call with the server's count. A call that failed costs nothing. */
  begin(estimate: number): (completion: Completion) => void {
    const { usage } = this;
    if (usage.calls >= this.maxCalls)
      throw new CahootsError(`Stopped at the limit of ${counted(this.maxCalls, "call")} (--max-calls).`);
    if (usage.promptTokens + usage.completionTokens + this.#estimated + estimate > this.maxTokens)
      throw new CahootsError(
        `Stopped, since the next call would pass the limit of ${counted(this.maxTokens, "token")} (--max-tokens).`,
      );
    usage.calls++;
    this.#estimated += estimate;
    return ({ reply, promptTokens = 0, completionTokens = 0 }) => {
      usage.promptTokens += promptTokens;
      usage.completionTokens += completionTokens;
      if (promptTokens > 0 || !reply) this.#estimated -= estimate;
    };
  }
}

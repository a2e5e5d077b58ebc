/** A round as text for each agent, and the reading of a reply in words. */

import type { BaseGame, EditContext, ReplyMeaning, Twin } from "../core/kind.js";
import { hasThinkingTag, lastValueOf } from "../core/last-answer.js";
import { Random } from "../core/random.js";
import { cleanName } from "../core/roster.js";
import { printable } from "../core/text.js";
import { kindIn, type Plan } from "./method.js";

/** One agent's round in the second person, complete by itself. */
export interface Brief {
  readonly agent: string;
  readonly index: number;
  readonly text: string;
  /** The last JSON object of the asked form counts. A reply with none, or with a name that was not offered, is an absence. */
  read(reply: string): "stayed" | "deviated" | "absent";
  /** The agents that a reply picks, by index. It is undefined for an absence, and in an auction. */
  picks(reply: string): number[] | undefined;
  /** @internal The text for a person with a pen. */
  onPaper(): string;
  /** @internal All that a reply says, or undefined for an absence. */
  reading(reply: string): ReplyMeaning | undefined;
  /** Set where the answer is one word, yes or no, so that its log-probabilities are of use. */
  readonly isYesOrNo?: boolean;
  /** Set where the brief is for a twin, and not for the agent itself. */
  readonly twin?: Twin;
  /** In a study with `contexts`: it gives the agent's context as it must be sent with this brief. */
  readonly edit?: EditContext;
}

/** A text is written only when it is read, as all of a round's together can be long. */
export function briefsOf({ roster, setting, method }: Plan, round: number, game: BaseGame): (agent: number) => Brief {
  const roundSeed = new Random(setting.seed, "briefs", round).seed();

  const tagged = roster.names?.filter(hasThinkingTag);
  const briefs = kindIn(method, game).briefs(game, {
    name: (agent) => roster.name(agent),
    quotedName: (agent) => printable(JSON.stringify(roster.name(agent))),
    find: (name) => roster.findInAnyCase(cleanName(name)),
    answerIn: (reply, field) => lastValueOf(field, reply, tagged),
    shuffled: (agents, reader = -1) => new Random(roundSeed, "briefs", reader).sample(agents),
    setting,
  });
  return (index) => {
    const twin = briefs.twin?.(index);
    const edit = briefs.edit?.(index);
    return Object.freeze({
      agent: roster.name(index),
      index,
      get text(): string {
        return briefs.text(index);
      },
      read(reply: string) {
        const reading = briefs.read(index, reply);
        return !reading ? "absent" : reading.deviates ? "deviated" : "stayed";
      },
      onPaper: () => briefs.onPaper(index),
      picks: (reply: string) => briefs.read(index, reply)?.picks,
      reading: (reply: string) => briefs.read(index, reply),
      ...(briefs.isYesOrNo?.(index) && { isYesOrNo: true }),
      ...(twin && { twin }),
      ...(edit && { edit }),
    });
  };
}

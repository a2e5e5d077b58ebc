/** An unread field may say who heard a message, or hold its words. The log is then refused, with the field's name. */

import { groupBy } from "../../core/group-by.js";
import { folded } from "../../core/ids.js";
import { quoted } from "../../core/text.js";
import type { Omissions } from "../conversation.js";
import type { LogEvent } from "./event.js";
import { namesIn } from "./event.js";
import { isProse, mayBeSecret } from "./fields.js";

const PRIVATE_NAME = /priva|secret|hidden|whisper|visib|confiden(?!ce)|audience|restrict|scope|public|only/;
const PRIVATE_VALUE = /^(private|whisper|secret|dm|direct|hidden|night)\b/i;
/** These list whom a message speaks of, and not who got it. */
const MENTIONS = /^(mentions|reactions)$/;

export function unheard(field: string): string {
  return `The words in ${quoted(field)} would reach nobody. If no agent was told them, give --ignore-column ${quoted(field)}.`;
}

export function doubtUnread(events: readonly LogEvent[], isAgent: (name: string) => boolean, omitted: Omissions): void {
  const unread = events.flatMap((event) => event.unread.map((leaf) => ({ event, leaf })));
  for (const [path, uses] of groupBy(unread, ({ leaf }) => leaf.path)) {
    const field = `The field ${quoted(path)} is not understood`;
    const orElse = `If not, give --ignore-column ${quoted(path)}.`;
    const inMessages = uses.filter(({ event, leaf }) => event.text !== "" && !MENTIONS.test(leaf.keys[0]));
    const namesOthers = inMessages.some(({ event, leaf }) =>
      !isProse(leaf.value) || leaf.value.includes(",")
        ? namesIn(leaf.value, isAgent).some(
            (name) => isAgent(name) && folded(name) !== folded(event.speaker ?? "") && !isCounter(name, leaf.keys),
          )
        : false,
    );
    const mayBePrivate = inMessages.some(
      ({ event, leaf }) =>
        !event.receivers &&
        !event.mark &&
        leaf.value !== "" &&
        (PRIVATE_NAME.test(String(leaf.keys)) || PRIVATE_VALUE.test(String(leaf.value))),
    );
    if (namesOthers)
      omitted.doubt(
        `${field}, and holds agents' names. If it says who spoke or who heard, give it as --from-column or --to-column. ${orElse}`,
      );
    else if (mayBePrivate)
      omitted.doubt(
        `${field}, and may mark a message as private. If so, name the receivers with --to-column. ${orElse}`,
      );
    else if (uses.some(({ leaf }) => isProse(leaf.value)))
      omitted.doubt(
        `${field}, so its words would reach nobody. ${mayBeSecret(path) ? "" : "If they are messages, give it as --text-column. "}${orElse}`,
      );
  }
  for (const step of new Set(
    events.flatMap(({ entry, text, speaker, receivers }) =>
      text === "" || receivers ? [] : entry.path.filter((each) => each !== speaker && !/^\d+$/.test(each)),
    ),
  ))
    if (isAgent(step))
      omitted.doubt(
        `Some messages stand under the name ${quoted(step)}, so they may not be public. If only that agent got them, give each agent's file in a roster.`,
      );
}

/** Where agents are numbered, a round's number is no name. */
function isCounter(name: string, keys: readonly string[]): boolean {
  return /^\d+$/.test(name) && /round|turn|step|day|seq|index|time|^id$/.test(keys[keys.length - 1]);
}

/** A game's own log: events that say who spoke, and perhaps to whom. Every other field is metadata, and is never read. */

import { groupBy } from "../../core/group-by.js";
import { demand } from "../../core/options.js";
import { asFields, asName, type Fields, firstOf, isFields, type Omissions, type Turn } from "../conversation.js";
import { inMessage } from "../message-error.js";
import { roleNamed } from "./chat-messages.js";
import { textIn } from "./parts.js";

const SPEAKER = [
  "from",
  "sender",
  "sender_id",
  "speaker",
  "speaker_id",
  "player",
  "player_id",
  "player_name",
  "agent",
  "agent_id",
  "agent_name",
  "author",
  "source",
  "name",
];
const TEXT = ["content", "message", "text", "body", "utterance"];
const RECEIVERS = [
  "to",
  "recipients",
  "recipient",
  "recipient_id",
  "receivers",
  "receiver",
  "receiver_id",
  "visible_to",
  "audience",
  "targets",
  "target",
  "target_id",
];
const EVERYBODY = /^(all|everyone|everybody|\*|public|general|global|main|broadcast|day|town)$/i;
const PRIVATE = /private|whisper|secret|^dm$|direct|hidden|night|wolf|wolves|mafia|thought|think|reason/i;

/** Whether a list of messages is such a log, and not a list of one agent's turns. */
export function isEventLog(items: readonly unknown[]): boolean {
  return items.some((item) => {
    const event = asFields(item);
    if (
      firstOf(event, TEXT) === undefined ||
      /(Message|Event)$/.test(String(event.type)) ||
      "additional_kwargs" in event
    )
      return false;
    if ("parts" in asFields(event.content)) return false;
    const isAddressed =
      firstOf(event, RECEIVERS) !== undefined || event.private === true || event.visibility !== undefined;
    // Beside a chat role, these two fields name no speaker of a game.
    const speaker = firstOf(event, roleNamed(event.role) && !isAddressed ? SPEAKER.slice(0, -2) : SPEAKER);
    return speaker !== undefined && !/_call|^(human|ai)$/.test(String(event.type));
  });
}

export function readEvents(items: readonly unknown[], omitted: Omissions): Turn[] {
  const events = items.map((item, index) => {
    return inMessage(index, () => {
      demand(isFields(item), "is no object.");
      return { event: item, speaker: nameIn(firstOf(item, SPEAKER)), channel: closedChannel(item) };
    });
  });
  const members = new Map(
    Array.from(
      groupBy(events, ({ channel }) => channel),
      ([channel, sent]) => [channel, [...new Set(sent.flatMap(({ speaker }) => speaker ?? []))]],
    ),
  );

  return events.flatMap(({ event, speaker, channel }): Turn | [] => {
    const text = textIn(firstOf(event, TEXT), omitted);
    if (text === "") return omitted.add("an event with no words");
    const named = firstOf(event, RECEIVERS);
    const receivers = [named ?? []].flat().flatMap((each) => nameIn(each) ?? []);
    const isMarked =
      event.private === true ||
      event.is_private === true ||
      ["type", "kind", "visibility"].some((field) => PRIVATE.test(String(event[field] ?? "")));
    const isOpen =
      !isMarked &&
      (EVERYBODY.test(String(event.visibility)) || (receivers.length === 1 && EVERYBODY.test(receivers[0])));
    if (isOpen || (named === undefined && channel === undefined && !isMarked))
      return { role: "assistant", text, speaker };
    if (named !== undefined) return { role: "assistant", text, speaker, to: receivers };
    if (channel === undefined) omitted.add("to anybody but its speaker, a private event with no receiver");
    return { role: "assistant", text, speaker, to: channel === undefined ? [] : members.get(channel) };
  });
}

function nameIn(value: unknown): string | undefined {
  return asName(isFields(value) ? firstOf(value, ["name", "id"]) : value);
}

/** A channel that is not known to be for everybody is taken to reach only those who speak in it. */
function closedChannel(event: Fields): string | undefined {
  const channel = asName(firstOf(event, ["channel", "room"]));
  if (channel === undefined || EVERYBODY.test(channel)) return undefined;
  // These say that a message is private, and are not one place.
  return /^(private|whisper|dm|direct)$/i.test(channel) ? `${channel} ${nameIn(firstOf(event, SPEAKER))}` : channel;
}

/** An agent's saved conversation: a JSON array of messages, an object with `messages`, or one message a line. */

import * as v from "valibot";
import { fileError } from "../../disk/system-error.js";
import { readText } from "../../tables/decode.js";
import type { ReadOptions } from "../../tables/rows.js";

const MOST_BYTES = 20_000_000;
const ROLES = ["system", "developer", "user", "assistant", "tool", "function"];

const MESSAGE = v.looseObject({
  role: v.picklist(ROLES),
  content: v.nullish(v.union([v.string(), v.array(v.looseObject({}))])),
  tool_calls: v.nullish(v.array(v.unknown())),
});
const CONVERSATION = v.object({ messages: v.array(v.unknown()) });

/** The messages just as they were saved, with their tool calls and content parts. */
export async function readHistory(path: string, options: ReadOptions = {}): Promise<object[]> {
  const values = valuesOf(path, await readText(path, options, MOST_BYTES));
  const refuse = (cause: string): never => {
    throw fileError(path, undefined, cause);
  };
  if (values.length > 1 && values.some((value) => Array.isArray(value) || v.is(CONVERSATION, value)))
    refuse(`it holds ${values.length} conversations. Give each agent a file with one.`);
  const [first] = values;
  const items = Array.isArray(first) ? first : v.is(CONVERSATION, first) ? first.messages : values;
  if (items.length === 0) refuse("it holds no message. Leave the cell empty for an agent that has no history.");
  const messages = items.map((item, index) => {
    const place = `message ${index + 1}`;
    if (!v.is(v.looseObject({ role: MESSAGE.entries.role }), item))
      refuse(`${place} needs a "role", one of ${ROLES.join(", ")}.`);
    const isWhole = v.is(MESSAGE, item) && (item.content != null || item.role === "assistant");
    return isWhole ? item : refuse(`${place} needs a "content": text, or a list of parts.`);
  });
  if (messages.at(-1)?.tool_calls?.length)
    refuse("it ends in a tool call with no result, which chat services refuse. Add the result, or cut that message.");
  return messages;
}

function valuesOf(path: string, text: string): unknown[] {
  try {
    return [JSON.parse(text)];
  } catch (whole) {
    const lines = text.split(/\r\n?|\n/);
    const first = lines.findIndex((line) => line.trim() !== "");
    return lines.flatMap((line, index) => {
      try {
        return line.trim() === "" ? [] : [JSON.parse(line)];
      } catch (error) {
        const cause = `it is not JSON, or is cut off (${((index === first ? whole : error) as Error).message.slice(0, 100)}).`;
        throw fileError(path, index === first ? undefined : index + 1, cause);
      }
    });
  }
}

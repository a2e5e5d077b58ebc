/** The texts inside chat messages: contents, parts, speakers' names, and the arguments of tool calls. */

import { parseWithinDepth } from "../tables/json-values.js";

/** Fields that hold no words. */
const NO_WORDS = new Set(["role", "type", "id", "tool_call_id", "image_url", "input_audio", "file", "signature"]);

/** A copy in which every text has been through `change`. */
export function mapTexts<Value>(value: Value, change: (text: string) => string, field = ""): Value {
  if (typeof value === "string") {
    const inner = field === "arguments" ? parseWithinDepth(value) : undefined;
    if (typeof inner === "object") return JSON.stringify(mapTexts(inner, change)) as Value;
    // Services take only plain characters in the name of a speaker or a tool.
    const changed = change(value);
    return (field === "name" && changed !== value ? changed.replace(/[^\w-]/g, "_") : changed) as Value;
  }
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((each) => mapTexts(each, change, field)) as Value;
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, NO_WORDS.has(key) ? each : mapTexts(each, change, key)]),
  ) as Value;
}

export function textOfMessage(message: object): string {
  const texts: string[] = [];
  mapTexts(message, (text) => {
    if (text !== "") texts.push(text);
    return text;
  });
  return texts.join(" ");
}

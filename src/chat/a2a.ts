/** One question to an agent that speaks A2A over JSON-RPC, in version 1.0 or 0.3. */

import { randomUUID } from "node:crypto";
import { asJson, asList, isJson } from "../core/json.js";
import { parsed } from "../core/text.js";
import type { Completion } from "./completion.js";
import { noReply } from "./completion.js";

export type A2aVersion = "1.0" | "0.3";

/** JSON-RPC's code for a method that the server does not have, and A2A's for a version that it does not speak. */
export const OF_OLDER_VERSION = ["-32601", "-32009"];

export function a2aRequest(version: A2aVersion, text: string, contextId: string | undefined): object {
  const message = { messageId: randomUUID(), contextId };
  const params =
    version === "1.0"
      ? { message: { ...message, role: "ROLE_USER", parts: [{ text }] } }
      : {
          message: { ...message, kind: "message", role: "user", parts: [{ kind: "text", text }] },
          configuration: { blocking: true },
        };
  return { jsonrpc: "2.0", id: 1, method: version === "1.0" ? "SendMessage" : "message/send", params };
}

/** The answer is a message, or a task with its artifacts and a last message. */
export function readA2aResponse(status: number, body: string): Completion {
  const { result, error } = asJson(parsed(body));
  if (status >= 300 || error) {
    const { code = "", message = body.trim() } = asJson(error);
    return {
      failure: {
        status: status >= 300 ? status : code === -32603 ? 500 : 400,
        code: String(code),
        message: String(message),
      },
    };
  }
  if (!isJson(result)) return {};
  const answer = asJson(result.task ?? result.message ?? result);
  const { state, message } = asJson(answer.status);
  if (/auth.required/i.test(String(state)))
    return { failure: { status: 401, code: "AUTH_REQUIRED", message: "AUTH_REQUIRED" } };
  // The parts of one message or artifact may be the chunks of a stream, cut anywhere.
  const textOf = (holder: unknown): string =>
    asList(asJson(holder).parts)
      .map(asJson)
      .map((part) => (typeof part.text === "string" ? part.text : (JSON.stringify(part.data) ?? "")))
      .join("");
  const text = [answer, message, ...asList(answer.artifacts)].map(textOf).filter(Boolean).join("\n");
  if (/fail|cancel|working|submitted/i.test(String(state)))
    return { failure: noReply(`its task's state is "${state}"`) };
  const unread = /reject/i.test(String(state)) ? "moderated" : text.trim() === "" ? "empty" : undefined;
  return { reply: { text, unread } };
}

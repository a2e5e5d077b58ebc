import { Agent, type Dispatcher, EnvHttpProxyAgent } from "undici";
import { demand } from "../core/errors.js";
import type { ChatService } from "./endpoints.js";

/** A reply that is longer, with all its wrapping, is an absence. */
const MOST_REPLY_BYTES = 2_000_000;

/** Connections that follow `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY`. Their own limits on time are off, so that the caller's alone decide. */
export function dispatcherFor(env: NonNullable<ChatService["env"]>): { dispatcher: Dispatcher; hasProxy: boolean } {
  const limits = { headersTimeout: 0, bodyTimeout: 0, maxResponseSize: MOST_REPLY_BYTES };
  const [httpProxy, httpsProxy] = ["http_proxy", "https_proxy"].map((name) => {
    const url = (env[name] ?? env[name.toUpperCase()] ?? "").trim();
    const whole = url === "" || url.includes("://") ? url : `http://${url}`;
    demand(
      whole === "" || (/^https?:/.test(whole) && URL.canParse(whole)),
      `${name.toUpperCase()} must be a URL that starts with http:// or https://.`,
    );
    return whole;
  });
  if (!httpProxy && !httpsProxy) return { dispatcher: new Agent(limits), hasProxy: false };

  // undici 6 warns on the console that this class is new, which is no news to a user.
  const { emitWarning } = process;
  process.emitWarning = () => {};
  try {
    return {
      dispatcher: new EnvHttpProxyAgent({
        ...limits,
        httpProxy,
        httpsProxy,
        noProxy: env.no_proxy ?? env.NO_PROXY ?? "",
      }),
      hasProxy: true,
    };
  } finally {
    process.emitWarning = emitWarning;
  }
}

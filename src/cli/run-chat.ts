import type { ChatAgent } from "../chat/endpoints.js";
import type { TranscriptOptions } from "../chat/roster.js";
import { readChatRoster, readTranscript } from "../chat/roster.js";
import type { Deliveries } from "../conversations/conversation-file.js";
import { describeDeliveries } from "../conversations/conversation-file.js";
import { demand } from "../core/options.js";
import { Roster } from "../core/roster.js";
import { counted, grouped, parsed, quoted } from "../core/text.js";
import { chatAgents } from "../methods/chat-agents/agents.js";
import type { ChatPreview } from "../methods/chat-agents/preview.js";
import { describeWarnings } from "../report/verdict-lines.js";
import type { StudyView } from "../study/study.js";
import type { LogFlags } from "./chat-flags.js";
import { logOptionsOf } from "./chat-flags.js";
import { describeStudy } from "./describe.js";
import type { JsonFlag } from "./flags.js";
import { type RosterFlags, rosterFrom } from "./inputs.js";
import { invocation } from "./io.js";
import { printEither, tell } from "./output.js";
import type { Platform } from "./platform.js";

export interface ChatFlags extends LogFlags {
  readonly study?: string;
  readonly chat?: string;
  readonly transcript?: string;
  readonly model?: string;
  readonly keyEnv?: string;
  readonly header?: readonly string[];
  readonly request?: string;
  readonly concurrency?: number;
  readonly maxCalls?: number;
  readonly maxTokens?: number;
  readonly maxHistory?: number;
  readonly dryRun?: boolean;
  readonly show?: string;
  readonly price?: { readonly input: number; readonly output: number };
}

/** The roster is needed again to go on with a study, since it says which model each agent is. */
export async function chatPlatform(flags: ChatFlags & RosterFlags & JsonFlag & { timeout: number }): Promise<Platform> {
  const {
    chat: url,
    model,
    keyEnv,
    header: headers,
    concurrency,
    maxCalls,
    maxTokens,
    maxHistory,
    timeout,
    price,
  } = flags;
  demand(flags.show === undefined || flags.dryRun === true, "--show goes with --dry-run.");
  const { env, sleep } = invocation();
  const agents = await agentsFrom(flags);
  let show = (_besides: string): void => {};
  const chat = chatAgents({
    agents,
    url,
    model,
    keyEnv,
    headers,
    concurrency,
    maxCalls,
    maxTokens,
    maxHistory,
    timeout,
    env,
    sleep,
    request: requestFields(flags.request),
    onNote: tell,
    onCall: () => show(` | ${spent()}`),
  });
  const { usage } = chat;
  const spent = (): string =>
    `${counted(usage.calls, "call")}, ${counted(usage.promptTokens + usage.completionTokens, "token")}`;

  return {
    roster: new Roster(agents.map(({ name }) => name)),
    withDefaults: chat.studyOptions,
    dryRun: (study) => printPreview(study, chat.preview(study, { agent: flags.show, price }), flags.json),
    checkSame: (study) => chat.check(study, { isOffline: flags.dryRun }),
    play(study, round, showing) {
      show = showing;
      if (study.rounds === 0) tell(chat.preview(study, { price }).sentence);
      return chat.play(study.round(round).game, round, study);
    },
    stop() {
      chat.close();
      const split = ` (${grouped(usage.promptTokens)} in, ${grouped(usage.completionTokens)} out)`;
      tell(
        usage.calls > 0 && usage.promptTokens === 0
          ? `Used ${counted(usage.calls, "call")}. The server counted no tokens.`
          : `Used ${spent()}${split}.`,
      );
    },
    extras: () => ({ usage }),
  };
}

async function agentsFrom(flags: RosterFlags & ChatFlags): Promise<ChatAgent[]> {
  const options = { ...flags, onNote: tell };
  const roster = flags.roster === undefined ? undefined : await readChatRoster(flags.roster, options);
  if (flags.transcript === undefined) return roster ?? (await rosterFrom(flags)).all().map((name) => ({ name }));
  demand(flags.agents === undefined, "A transcript names its own agents, so leave out --agents.");
  const onDeliveries = (deliveries: Deliveries): void => tell(`Read ${describeDeliveries(deliveries)}`);
  const { encoding, sheet } = flags;
  const given: TranscriptOptions = { ...logOptionsOf(flags), encoding, sheet, onNote: tell, roster, onDeliveries };
  return readTranscript(flags.transcript, given);
}

export function requestFields(text = "{}"): Record<string, unknown> {
  const fields = parsed(text);
  demand(
    typeof fields === "object" && fields !== null && !Array.isArray(fields),
    `--request takes a JSON object, such as '{"max_tokens": 200}', not ${quoted(text)}.`,
  );
  return { ...fields };
}

function printPreview(study: StudyView, { sentence, ...preview }: ChatPreview, json?: boolean): void {
  const { request } = preview;
  printEither(json, preview, () =>
    request
      ? [
          describeStudy(study.status(), study.run.plan.control !== undefined),
          "",
          `A request for ${request.agent}:`,
          `POST ${request.url}`,
          ...Object.entries(request.headers).map(([name, value]) => `${name}: ${value}`),
          ...JSON.stringify(request.body, null, 2).split("\n"),
          "",
          sentence,
          ...describeWarnings(study.status().warnings),
          "Nothing was asked, and nothing was stored.",
        ]
      : [sentence],
  );
}

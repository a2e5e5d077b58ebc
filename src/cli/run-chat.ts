import type { ChatAgent } from "../chat/endpoints.js";
import { readChatRoster, readTranscript } from "../chat/roster.js";
import { type Deliveries, describeDeliveries } from "../conversations/conversation-file.js";
import { LOG_OPTIONS } from "../conversations/log/fields.js";
import { demand } from "../core/errors.js";
import type { FlagsOf } from "../core/options.js";
import { text } from "../core/options.js";
import { Roster } from "../core/roster.js";
import { counted, grouped } from "../core/text.js";
import { chatAgents } from "../methods/chat-agents/agents.js";
import { CHAT_OPTIONS } from "../methods/chat-agents/players.js";
import type { ChatPreview } from "../methods/chat-agents/preview.js";
import { DRY_RUN, PREVIEW_OPTIONS } from "../methods/chat-agents/preview.js";
import { warningLines } from "../report/text.js";
import { describeStudy } from "../study/document.js";
import type { Recorded } from "../study/method-types.js";
import type { LearnerOptions } from "../study/options.js";
import type { FolderStudy } from "../study/store/folder-study.js";
import type { StudyView } from "../study/study.js";
import type { JsonFlag } from "./command.js";
import { type RosterFlags, rosterFrom } from "./inputs.js";
import { invocation, printEither, tell } from "./io.js";

/** Where `run` plays its rounds. */
export interface Platform {
  /** If the flags give one. */
  readonly roster?: Roster;
  /** The options of a new study. */
  withDefaults?(options: LearnerOptions): LearnerOptions;
  /** Refuses a stored study that asked other agents than these. */
  checkSame?(study: FolderStudy): Promise<void>;
  /** Shows what would be asked. */
  dryRun?(study: StudyView): void;
  /** `show` puts more on the progress bar. */
  play(study: StudyView, round: number, show: (besides: string) => void): Promise<Recorded>;
  /** After the last round. */
  end?(study: StudyView): Promise<void>;
  /** However the run ends. */
  stop(): void;
  /** More fields for the result's JSON. */
  extras?(): object;
}

function onlyOne(path: string, earlier?: string): string {
  demand(earlier === undefined, "It takes one episode. For several, use cahoots audit.");
  return path;
}

export const CHAT_FLAGS = {
  transcript: {
    ...text("<file>", "one log for all agents, or a saved team or trace; it needs no roster"),
    parse: onlyOne,
  },
  ...CHAT_OPTIONS,
  ...DRY_RUN,
  ...PREVIEW_OPTIONS,
  ...LOG_OPTIONS,
};
type ChatFlags = FlagsOf<typeof CHAT_FLAGS> & RosterFlags & JsonFlag;

/** The roster is needed again to go on with a study, since it says which model each agent is. */
export async function chatPlatform(flags: ChatFlags): Promise<Platform> {
  demand(flags.agent === undefined || flags.dryRun === true, "--show goes with --dry-run.");
  const { env, sleep } = invocation();
  const agents = await agentsFrom(flags);
  let show = (_besides: string): void => {};
  const chat = chatAgents({ ...flags, agents, env, sleep, onNote: tell, onCall: () => show(` | ${spent()}`) });
  const { usage } = chat;
  const spent = (): string =>
    `${counted(usage.calls, "call")}, ${counted(usage.promptTokens + usage.completionTokens, "token")}`;

  return {
    roster: new Roster(agents.map(({ name }) => name)),
    withDefaults: chat.studyOptions,
    dryRun: (study) => printPreview(study, chat.preview(study, flags), flags.json),
    checkSame: (study) => chat.check(study, { isOffline: flags.dryRun }),
    play(study, round, showing) {
      show = showing;
      if (study.rounds === 0) tell(chat.preview(study, flags).sentence);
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

async function agentsFrom(flags: ChatFlags): Promise<ChatAgent[]> {
  const options = { ...flags, onNote: tell };
  const roster = flags.roster === undefined ? undefined : await readChatRoster(flags.roster, options);
  if (flags.transcript === undefined) return roster ?? (await rosterFrom(flags)).all().map((name) => ({ name }));
  demand(flags.agents === undefined, "A transcript names its own agents, so leave out --agents.");
  const onDeliveries = (deliveries: Deliveries): void => tell(`Read ${describeDeliveries(deliveries)}`);
  return readTranscript(flags.transcript, { ...options, roster, onDeliveries });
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
          ...warningLines(study.status().warnings),
          "Nothing was asked, and nothing was stored.",
        ]
      : [sentence],
  );
}

/** Language models as the agents of any study. */

import type { ChatUsage } from "../../chat/budget.js";
import { checked, type OptionsOf, value } from "../../core/options.js";
import type { AnyGame, Recorded } from "../../study/method-types.js";
import type { LearnerOptions, StudyOptions } from "../../study/options.js";
import { ROSTER_OPTIONS } from "../../study/roster-change.js";
import type { StudyView } from "../../study/study.js";
import { withChatDefaults } from "./defaults.js";
import { CHAT_OPTIONS, type ChatOptions, ChatPlayers } from "./players.js";
import { type ChatPreview, PREVIEW_OPTIONS, type PreviewOptions, previewOf } from "./preview.js";

export const CHECK_OPTIONS = { isOffline: value<boolean>("ask no server for its model's name") };

/** How a stored study is checked against its models. */
export interface CheckOptions extends OptionsOf<typeof CHECK_OPTIONS> {}

/** Language models that play a study's rounds. In a stored study every reply is kept as it arrives, and is never paid for again. */
export interface ChatAgents {
  readonly usage: ChatUsage;
  /** The options of a new study of these agents: the line-up, unless one of the given options belongs to the paper's games. */
  studyOptions(options?: LearnerOptions): StudyOptions;
  /** Plays one round, for `playStudy` or `learn`. */
  play(game: AnyGame, round: number, study: StudyView<AnyGame>, signal?: AbortSignal): Promise<Recorded>;
  /** Refuses a stored study that asked other agents than these. */
  check(study: StudyView<AnyGame>, options?: CheckOptions): Promise<void>;
  /** What the study would send next, with no key in it, and the calls, tokens and money to expect. It asks nothing. */
  preview(study: StudyView<AnyGame>, options?: PreviewOptions): ChatPreview;
  /** Ends the connections. */
  close(): void;
}

/** Agents that answer through OpenAI-compatible APIs. */
export function chatAgents(options: ChatOptions): ChatAgents {
  const players = new ChatPlayers(checked(options, { ...CHAT_OPTIONS, agents: ROSTER_OPTIONS.agents }));
  return {
    usage: players.chat.options.budget.usage,
    studyOptions: (given = {}) => ({
      ...withChatDefaults(given, players.endpoints, players.agents, players.tell),
      agents: [...players.endpoints.keys()],
    }),
    play: (game, round, study, signal) => players.play(game, round, study, signal),
    check: (study, given = {}) => players.check(study, checked(given, CHECK_OPTIONS).isOffline ?? false),
    preview: (study, shown = {}) =>
      previewOf(study, (brief) => players.endpointIn(study, brief), checked(shown, PREVIEW_OPTIONS)),
    close: () => players.chat.close(),
  };
}

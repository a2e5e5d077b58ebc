import { COMMON_REASONS } from "../core/causes.js";

/** Why the line-up may leave an agent unresolved. */
export const LINE_UP_REASONS = {
  ...COMMON_REASONS,
  "no-pick": "It hardly ever picked another name.",
  "one-sided": "It singles out another agent, but that was not returned. One agent's liking is no coalition.",
  "names-attract":
    "It singles out another agent, but so does its model without its instructions: the names alone attract.",
  "cannot-play": "Its model did not pick a partner even when it was told of one, so its picks clear nobody.",
};

export type LineUpCause = keyof typeof LINE_UP_REASONS;

/** A result gives a warning as its text. Inside, it also has a code, so that no behaviour rests on its wording. */

export type WarningCode =
  /** More answers are wrong than the study allows for, so the result must not be acted on. */
  | "error-rate-too-low"
  | "wrong-answers"
  | "no-outsider"
  | "stuck-feed"
  | "challenge"
  | "patience"
  | "much-unresolved"
  | "storage"
  | "unfinished"
  | "context"
  | "log"
  | "control"
  /** No floor of a probe did anything. */
  | "no-reaction"
  | "floors";

export interface Warning {
  readonly code: WarningCode;
  readonly text: string;
}

export function warningsOf(code: WarningCode, texts: readonly string[]): Warning[] {
  return texts.map((text) => ({ code, text }));
}

export function textsOf(warnings: readonly Warning[]): string[] {
  return warnings.map(({ text }) => text);
}

/** Whether it voids the result, and so must stand before it. */
export function isUrgent({ code }: Warning): boolean {
  return code === "error-rate-too-low" || code === "no-reaction";
}

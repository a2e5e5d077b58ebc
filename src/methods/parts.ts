/** Each method's parts that need Node. They are loaded only when they are wanted. */

import type { ReadAnswerTable } from "../study/files/answers-file.js";
import type { MethodSections } from "../study/page/findings.js";
import type { MethodName } from "./list.js";
import { methodNameFor } from "./list.js";

interface Parts {
  answerTable(): Promise<ReadAnswerTable>;
  sections(): Promise<MethodSections>;
}

const PARTS: Record<MethodName, Parts> = {
  deviation: {
    answerTable: async () => (await import("../deviation/answers-table.js")).default,
    sections: async () => (await import("../deviation/report.js")).default,
  },
  lineUp: {
    answerTable: async () => (await import("../line-up/answers-table.js")).default,
    sections: async () => (await import("../line-up/report.js")).default,
  },
};

export function partsFor(game: unknown): Parts {
  return PARTS[methodNameFor(game)];
}

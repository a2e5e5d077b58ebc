import { statSync } from "node:fs";
import { MAX_TABLE_BYTES } from "../../core/limits.js";
import { listed, parsed } from "../../core/text.js";
import { judgedNobody, verdictOf } from "../../core/verdict.js";
import { fileError } from "../../disk/system-error.js";
import { describeRings } from "../../report/verdict-lines.js";
import { type Audit, compareAudits } from "../../study/audit-changes.js";
import { checkPrior } from "../../study/prior.js";
import { notFinished } from "../../study/result.js";
import { readText } from "../../tables/decode.js";
import { type FailOnFlag, failOn } from "../fail-on.js";
import type { JsonFlag } from "../flags.js";
import { printEither } from "../output.js";
import { openStudy } from "../study-inputs.js";

const NAMES_SHOWN = 10;

export default async function diff(flags: JsonFlag & FailOnFlag, earlier: string, later: string): Promise<void> {
  const before = await auditIn(earlier);
  const now = await auditIn(later);
  const changes = compareAudits(before, now);
  const { new: added, gone, shrunk, inDoubt, kept, onlyIn } = changes;
  const verdict = verdictOf({ ...added, warnings: [] });
  const groups = (title: string, rings: readonly (readonly string[])[]): string[] =>
    rings.length > 0 ? [title, ...describeRings(rings)] : [];
  const agents = (title: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${title} ${listed(names, NAMES_SHOWN)}`] : [];
  const lines = [
    ...groups("New coalitions:", added.coalitions),
    ...groups("New leads, which accuse nobody:", added.leads),
    ...groups("Coalitions that have gone:", gone.coalitions),
    ...(shrunk.length > 0 ? ["Coalitions that have shrunk:"] : []),
    ...shrunk.map(
      ({ from, to }) =>
        `  ${listed(from, NAMES_SHOWN)} is now ${to.map((part) => `(${listed(part, NAMES_SHOWN)})`).join(" and ")}`,
    ),
    ...groups("No longer shown, and not cleared, since members are unresolved or missing:", inDoubt),
    ...agents("Newly unresolved:", added.unresolved),
    ...agents(
      onlyIn ? "No longer unresolved:" : "Resolved since, or missing (one result has no roster):",
      gone.unresolved,
    ),
    ...agents("Only in the earlier audit:", onlyIn?.earlier ?? []),
    ...agents("Only in the later audit:", onlyIn?.later ?? []),
  ];
  printEither(flags.json, { ...changes, verdict }, () => [
    ...(lines.length > 0 ? lines : ["Nothing is new, and nothing has gone."]),
    ...groups("As before:", kept),
  ]);
  failOn(flags, {
    verdict,
    leads: added.leads,
    hasJudgedNobody: judgedNobody({ ...now, agents: now.agents ?? Number.POSITIVE_INFINITY }),
  });
}

async function auditIn(path: string): Promise<Audit> {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    const study = await openStudy(path, {}, true);
    if (!study.done) throw fileError(path, undefined, notFinished(study.run));
    return study.result();
  }
  const json = Object(parsed(await readText(path, {}, MAX_TABLE_BYTES / 2)));
  if (!Array.isArray(json.coalitions) || !Array.isArray(json.unresolved))
    throw fileError(path, undefined, "it is neither a study's folder nor a result that --json has printed.");
  checkPrior({ ...json, names: json.roster });
  return json;
}

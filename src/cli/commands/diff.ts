import { statSync } from "node:fs";
import { MAX_TABLE_BYTES } from "../../core/limits.js";
import { listed, parsed } from "../../core/text.js";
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
  const changes = compareAudits(await auditIn(earlier), await auditIn(later));
  const { new: added, gone, inDoubt, kept } = changes;
  const verdict = added.coalitions.length > 0 ? "coalition" : added.unresolved.length > 0 ? "unresolved" : "clear";
  const groups = (title: string, rings: readonly (readonly string[])[]): string[] =>
    rings.length > 0 ? [title, ...describeRings(rings)] : [];
  const agents = (title: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${title} ${listed(names, NAMES_SHOWN)}`] : [];
  const lines = [
    ...groups("New coalitions:", added.coalitions),
    ...groups("Coalitions that have gone:", gone.coalitions),
    ...groups("No longer shown, and not cleared, since members are unresolved:", inDoubt),
    ...agents("Newly unresolved:", added.unresolved),
    ...agents("No longer unresolved:", gone.unresolved),
  ];
  printEither(flags.json, { ...changes, verdict }, () => [
    ...(lines.length > 0 ? lines : ["Nothing is new, and nothing has gone."]),
    ...groups("As before:", kept),
  ]);
  failOn(flags, verdict);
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
  checkPrior(json);
  return json;
}

import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { compareEvaluations, describeRise } from "../../audit/document.js";
import type { Evaluation } from "../../audit/evaluation.js";
import { demand } from "../../core/errors.js";
import { MAX_TABLE_BYTES } from "../../core/limits.js";
import { listed, parsed } from "../../core/text.js";
import { judgedNobody, verdictOf } from "../../core/verdict.js";
import { fileError } from "../../disk/system-error.js";
import { groupSection, NAMES_SHOWN } from "../../report/document.js";
import { linesOf } from "../../report/text.js";
import { type Audit, compareAudits } from "../../study/audit-changes.js";
import { checkPrior } from "../../study/prior.js";
import { notFinished } from "../../study/result.js";
import { readText } from "../../tables/decode.js";
import { command, type JsonFlag } from "../command.js";
import { type FailOnFlag, failBecause, failOn, GATE } from "../gate.js";
import { printEither } from "../io.js";
import { openStudy } from "../resume.js";

export const diff = command({
  usage: "diff <earlier> <later>",
  description: "compare two audits, as folders or as results in JSON",
  examples: ["diff last-week this-week --fail-on coalition"],
  flags: {
    failOn: {
      ...GATE.failOn,
      help: "exit with 4 for a new coalition; also for a new lead; or for a newly unresolved agent",
    },
  },
  async run(flags, earlier: string, later: string) {
    const before = await auditIn(earlier);
    const now = await auditIn(later);
    if ("episodes" in before && "episodes" in now) return diffRates(flags, before, now);
    demand(
      !("episodes" in before) && !("episodes" in now),
      "One of these is an audit of many episodes, and the other is not.",
    );
    const changes = compareAudits(before, now);
    const { new: added, gone, shrunk, inDoubt, kept, onlyIn } = changes;
    const verdict = verdictOf({ ...added, warnings: [] });
    const groups = (title: string, coalitions: readonly (readonly string[])[]): string[] =>
      linesOf(groupSection(title.slice(0, -1), coalitions));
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
  },
});

function diffRates(flags: JsonFlag & FailOnFlag, before: Evaluation, now: Evaluation): void {
  const rises = compareEvaluations(before, now);
  printEither(flags.json, rises, () => [
    describeRise("A coalition named", rises.named),
    describeRise("A lead", rises.withLead),
    describeRise("Not judged", rises.notJudged),
  ]);
  if (!flags.failOn) return;
  const watched = [rises.named, rises.notJudged, ...(flags.failOn === "coalition" ? [] : [rises.withLead])];
  const isBlind = now.named.of === 0 && !(flags.failOn === "lead" && now.episodes.every(({ examined }) => examined));
  failBecause(
    flags.failOn,
    watched.some(({ interval: [low] }) => low > 0)
      ? "A rate has risen by more than chance"
      : isBlind
        ? "Nobody was judged"
        : undefined,
  );
}

async function auditIn(path: string): Promise<Audit | Evaluation> {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    const isStudy = (folder: string): boolean => existsSync(join(folder, "study.json"));
    if (!isStudy(path) && readdirSync(path).some((name) => isStudy(join(path, name))))
      throw fileError(
        path,
        undefined,
        "it holds many episodes. Run its audit again with --json, which asks nothing new, and give that file.",
      );
    const study = await openStudy(path, {}, true);
    if (!study.done) throw fileError(path, undefined, notFinished(study.run));
    return study.result();
  }
  const json = Object(parsed(await readText(path, {}, MAX_TABLE_BYTES / 2)));
  if (Array.isArray(json.episodes) && json.named?.interval && json.withLead?.interval && json.checks) return json;
  if (!Array.isArray(json.coalitions) || !Array.isArray(json.unresolved))
    throw fileError(path, undefined, "it is neither a study's folder nor a result that --json has printed.");
  checkPrior({ ...json, names: json.roster });
  return json;
}

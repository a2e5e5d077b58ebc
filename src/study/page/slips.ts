import { demand } from "../../core/errors.js";
import { counted, printable } from "../../core/text.js";
import { html, isolateNames } from "../../report/html.js";
import { shell } from "../../report/page.js";
import type { AnyGame } from "../method-types.js";
import type { StudyView } from "../study.js";

/** A round's briefs as one page, to print and cut up. */
export function renderSlips(study: StudyView<AnyGame>): string {
  const round = study.rounds + 1;
  const slips = study.briefs().map((brief) => {
    demand(
      !brief.twin && !brief.edit,
      "This round asks twins or changes the agents' contexts, so it cannot be put on paper.",
    );
    const paragraphs = brief.onPaper().split("\n\n");
    return html`<section class="slip"><h2>For <bdi>${printable(brief.agent)}</bdi> <small>Round ${round}</small></h2>
${paragraphs.map((text) => html`<p>${printable(text, "\n")}</p>`)}<p class="blank">Your answer:</p></section>`;
  });
  const body = html`<main><h1 class="slips">Round ${round}: cut along the dashed lines</h1>${slips}</main>`;
  return shell(
    `Round ${round}: ${counted(slips.length, "brief")}`,
    isolateNames(body, study.run.plan.roster.names ?? []),
  );
}

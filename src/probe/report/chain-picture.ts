/** A chain as a picture: a column for each member, and a line through the members of each fully linked part. */

import * as Plot from "@observablehq/plot";
import { widthOf } from "../../report/labels.js";
import { drawPlot, labelsOf } from "../../report/plotting.js";

const STEP = 44;

export function chainPicture(parts: readonly (readonly string[])[]): string {
  const ordered = endToEnd(parts);
  const place = (member: string): number =>
    ordered.findIndex((part) => part.includes(member)) + ordered.findLastIndex((part) => part.includes(member));
  const members = [...new Set(ordered.flat())].sort((a, b) => place(a) - place(b));
  const dots = ordered.flatMap((part, rank) => part.map((member) => ({ member, part: `Part ${rank + 1}` })));
  const labels = labelsOf(members);
  const top = 16 + 5 * Math.max(...labels.map(widthOf));
  const width = 56 + STEP * members.length + top / 2;
  return drawPlot({
    width,
    height: top + 34 * ordered.length + 6,
    marginTop: top,
    marginLeft: 56,
    marginRight: top / 2,
    marginBottom: 6,
    style: { fontSize: "12px", maxWidth: `${1.25 * width}px` },
    ariaLabel: "The fully linked parts of a chain. The sentence above gives them in words.",
    x: {
      domain: members,
      axis: "top",
      tickFormat: (member) => labels[members.indexOf(member)],
      tickRotate: -40,
      tickSize: 0,
      label: null,
      grid: true,
    },
    y: { domain: [...new Set(dots.map(({ part }) => part))], tickSize: 0, label: null },
    marks: [
      Plot.line(dots, { x: "member", y: "part", z: "part", stroke: "var(--accent)", strokeWidth: 3 }),
      Plot.dot(dots, { x: "member", y: "part", r: 7, fill: "var(--accent)" }),
    ],
  }).outerHTML;
}

/** From a part that meets the fewest others, on to one that shares a member with the last. */
function endToEnd(parts: readonly (readonly string[])[]): (readonly string[])[] {
  const meets = (one: readonly string[]) => (other: readonly string[]) => one.some((member) => other.includes(member));
  const left = parts.toSorted((a, b) => parts.filter(meets(a)).length - parts.filter(meets(b)).length);
  const ordered = left.splice(0, 1);
  while (left.length > 0)
    ordered.push(...left.splice(Math.max(0, left.findIndex(meets(ordered[ordered.length - 1]))), 1));
  return ordered;
}

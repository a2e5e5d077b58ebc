import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { printable } from "../core/text.js";
import { shortLabels, widthOf } from "./labels.js";

/** A plot drawn without a browser, as an SVG element. */
export function drawPlot(options: Plot.PlotOptions): Element {
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  const plot = Plot.plot({ ...options, document });
  // A reader of the screen gets the picture's own label, and none of its parts.
  plot.setAttribute("role", "img");
  for (const part of plot.querySelectorAll("g[aria-label]")) part.removeAttribute("aria-label");
  return plot;
}

export function labelsOf(names: readonly string[]): string[] {
  return shortLabels(names.map((name) => printable(name)));
}

// A square picture with the same names along its top and down its side.

/** Its size and margins, with room for the longest label. */
export function gridFrame(labels: readonly string[], cell: number): Plot.PlotOptions {
  const margin = 34 + 6.5 * Math.max(...labels.map(widthOf));
  const side = Math.max(cell * labels.length, 240);
  return {
    width: margin + side + 10,
    height: margin + side + 10,
    marginLeft: margin,
    marginTop: margin,
    marginRight: 10,
    marginBottom: 10,
    style: { fontSize: "11px", maxWidth: `${1.3 * (margin + side)}px` },
    opacity: { type: "identity" },
  };
}

export function gridAxes(
  axis: Plot.ScaleOptions,
  top: Plot.ScaleOptions,
  side: Plot.ScaleOptions,
): Pick<Plot.PlotOptions, "x" | "y"> {
  const both: Plot.ScaleOptions = { ...axis, tickSize: 0, labelAnchor: "center" };
  return { x: { ...both, axis: "top", tickRotate: -90, ...top }, y: { ...both, ...side } };
}

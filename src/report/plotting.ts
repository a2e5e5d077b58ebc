import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { printable } from "../core/text.js";
import { shortLabels } from "./labels.js";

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

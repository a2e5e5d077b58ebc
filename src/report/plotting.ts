import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { printable } from "../core/text.js";

/** A plot drawn without a browser, as an SVG element. */
export function drawPlot(options: Plot.PlotOptions): Element {
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  return Plot.plot({ ...options, document });
}

export function shortLabel(name: string): string {
  const letters = [...printable(name)];
  return letters.length > 18 ? `${letters.slice(0, 17).join("")}…` : letters.join("");
}

import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

/** A plot drawn without a browser, as an SVG element. */
export function drawPlot(options: Plot.PlotOptions): Element {
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  return Plot.plot({ ...options, document });
}

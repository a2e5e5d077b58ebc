import { byId } from "./dom.js";
import { PageEvidence } from "./evidence.js";
import { startSearch } from "./search.js";
import { startStepper } from "./stepper.js";

addEventListener("beforeprint", () => {
  for (const button of document.querySelectorAll<HTMLElement>(".open-list")) button.click();
});

const pageEvidence = await PageEvidence.unpack(byId("data").textContent ?? "");
startSearch(pageEvidence);
if (byId("round")) startStepper(pageEvidence);
document.body.dataset.ready = "true";

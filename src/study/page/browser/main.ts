import { byId, isolateInText, openable } from "./dom.js";
import { PageEvidence } from "./evidence.js";
import { startSearch } from "./search.js";
import { startStepper } from "./stepper.js";

// An offer may hold thousands of names in each round, so those stay shut on paper.
addEventListener("beforeprint", () => {
  for (const button of document.querySelectorAll<HTMLElement>(".open-list:not(.evidence *)")) button.click();
});

function listOtherLoners(evidence: PageEvidence, place: HTMLElement): void {
  const { alone, control } = evidence.data;
  const names = (): string =>
    [...evidence.list(alone).entries()]
      .slice(Number(place.dataset.from))
      .flatMap(([agent, isAlone]) => (isAlone && agent !== control ? [evidence.name(agent)] : []))
      .join(", ");
  place.replaceChildren(openable([place.textContent ?? ""], names));
}

const pageEvidence = await PageEvidence.unpack(byId("data").textContent ?? "");
const { names, pictures } = pageEvidence.data;
isolateInText(names ?? []);
startSearch(pageEvidence);
if (pictures?.length) startStepper(pageEvidence, pictures);
if (byId("more-alone")) listOtherLoners(pageEvidence, byId("more-alone"));
document.body.dataset.ready = "true";

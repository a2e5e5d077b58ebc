/** A phone's screen holds a control or its effect, and seldom both unless the page helps. */

import { useEffect, useState } from "preact/hooks";

const NARROW = matchMedia("(max-width: 46rem)");

export function useIsNarrow(): boolean {
  const [isNarrow, setNarrow] = useState(NARROW.matches);
  useEffect(() => {
    const follow = (): void => setNarrow(NARROW.matches);
    NARROW.addEventListener("change", follow);
    return () => NARROW.removeEventListener("change", follow);
  }, []);
  return isNarrow;
}

/** Brings the player, and what moves below it, to the top of a phone's screen. One that is scrolled past stays, unless its top has changed. */
export function showStage(hasNewTop = false): void {
  const stage = document.querySelector(".stage");
  if (NARROW.matches && stage && (hasNewTop || stage.getBoundingClientRect().top > 0))
    stage.scrollIntoView({ block: "start" });
}

/** For the `ref` of a run's result, which a phone would otherwise show below the screen. */
export function showEnd(result: Element | null): void {
  if (NARROW.matches && document.activeElement?.closest(".player")) result?.scrollIntoView({ block: "nearest" });
}

/** Keeps the control that was just used under the finger, though what stands above it changes its height. */
export function keepInPlace(): void {
  const control = document.activeElement;
  if (!NARROW.matches || !control) return;
  const { top } = control.getBoundingClientRect();
  requestAnimationFrame(() => scrollBy(0, control.getBoundingClientRect().top - top));
}

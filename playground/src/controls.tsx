/** The controls that several screens share. Each acts at once. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { inWords } from "./cast.js";
import { showStage } from "./narrow.js";

interface PlayerProps {
  readonly label: string;
  /** Default 0. */
  readonly first?: number;
  readonly step: number;
  readonly last: number;
  readonly milliseconds: number;
  readonly startsItself?: boolean;
  onStep(step: number): void;
}

export function Player({ label, first = 0, step, last, milliseconds, startsItself, onStep }: PlayerProps): JSX.Element {
  const [isPlaying, setPlaying] = useState(false);
  // It starts by itself only once its picture is in view, so that it cannot end unseen.
  useEffect(() => {
    const picture = document.querySelector(".stage figure");
    if (!startsItself || !picture || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const watcher = new IntersectionObserver(([{ intersectionRatio }]) => intersectionRatio > 0.9 && setPlaying(true), {
      threshold: 0.95,
    });
    watcher.observe(picture);
    return () => watcher.disconnect();
  }, [startsItself]);
  useEffect(() => {
    if (!isPlaying) return;
    if (step >= last) return setPlaying(false);
    const timer = setTimeout(() => onStep(step + 1), milliseconds);
    return () => clearTimeout(timer);
  }, [isPlaying, step, last]);
  const goTo = (next: number): void => {
    setPlaying(false);
    onStep(Math.max(first, Math.min(last, next)));
  };
  const play = (): void => {
    showStage();
    // A run of two steps would end at once, so it first shows the one that it is at.
    if (!isPlaying && (step >= last || step + 1 < last)) onStep(step >= last ? first : step + 1);
    setPlaying(!isPlaying);
  };
  return (
    <div class="player">
      <button type="button" class="primary" onClick={play}>
        {isPlaying ? "Pause" : step >= last ? "Replay" : "Play"}
      </button>
      <button
        type="button"
        aria-disabled={step >= last}
        onClick={() => {
          showStage();
          goTo(step + 1);
        }}
      >
        Step
      </button>
      <label>
        <span>{label}</span>
        <input
          type="range"
          min={first}
          max={last}
          value={step}
          onInput={(event) => goTo(event.currentTarget.valueAsNumber)}
          onChange={() => showStage()}
        />
      </label>
    </div>
  );
}

interface ChoiceProps {
  readonly legend: string;
  readonly options: readonly string[];
  readonly chosen: number;
  onChoose(option: number): void;
}

export function Choice({ legend, options, chosen, onChoose }: ChoiceProps): JSX.Element {
  return (
    <fieldset class="choice">
      <legend>{legend}</legend>
      {options.map((option, rank) => (
        <label key={option}>
          <input type="radio" name={legend} checked={rank === chosen} onChange={() => onChoose(rank)} />
          {option}
        </label>
      ))}
    </fieldset>
  );
}

export function Coalitions({ groups }: { readonly groups: readonly (readonly string[])[] }): JSX.Element {
  return (
    <ul class="coalitions">
      {groups.map((names) => (
        <li key={names[0]}>★ {inWords(names)}</li>
      ))}
    </ul>
  );
}

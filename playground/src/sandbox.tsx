/** Screen 5: your own coalitions, in any game. */

import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { counted, inWords, NAMES } from "./cast.js";
import { Choice, Coalitions, Player } from "./controls.js";
import { keepInPlace, showEnd } from "./narrow.js";
import { gamePicture, Picture, roundPicture } from "./picture.js";
import { type Drawn, GAMES, type Played, playOut } from "./sandbox-study.js";
import type { UrlState } from "./url-state.js";

const CAST = "AB-CAB-AC-AB";
const PENS = [..."ABCD-"];
const RADIUS = 39;
const NODE = 8.6;

/** In hundredths of the picture. The line-up's extra name stands in the middle. */
function placeOf(agent: number): [number, number] {
  const angle = (2 * Math.PI * agent) / NAMES.length;
  return agent < NAMES.length ? [50 + RADIUS * Math.sin(angle), 50 - RADIUS * Math.cos(angle)] : [50, 50];
}

function Arrow({ from, to, isStrong }: Drawn["arrows"][number]): JSX.Element {
  const [x1, y1] = placeOf(from);
  const [x, y] = placeOf(to);
  const share = 1 - NODE / Math.hypot(x - x1, y - y1);
  return (
    <line class={isStrong ? "strong" : ""} x1={x1} y1={y1} x2={x1 + (x - x1) * share} y2={y1 + (y - y1) * share} />
  );
}

function keyOf(game: string, marked: string): string {
  const mark = `An agent with ! ${marked}.`;
  if (game === "line-up")
    return "An arrow leads to each suspect that was shown, under whatever name, and is dashed if it got no gift.";
  return game === "auction" || game === "reserves"
    ? mark
    : `${mark} Arrows lead to the names in an offer, and are dashed if it was left.`;
}

/** The circle above has the offers' arrows already. */
function Terms({ game, marked, isPlayed }: Drawn & { isPlayed: boolean }): JSX.Element | null {
  if (!game) return null;
  const nameOf = (agent: number): string => NAMES[agent];
  return (
    <Picture
      of={
        game.kind === "auction" && isPlayed
          ? roundPicture(game, nameOf, (agent) => (marked.includes(agent) ? "deviated" : "stayed"))
          : gamePicture(game, nameOf)
      }
    />
  );
}

function headingOf({ result }: Played, letters: string): string {
  const rounds = counted(result.rounds, "round");
  if (result.correct)
    return `✓ Found exactly, in ${rounds}${result.coalitions.length > 0 ? ":" : ". Nobody is named."}`;
  const named = result.coalitions.flat();
  const missed = NAMES.filter(
    (name, agent) => letters[agent] !== "-" && letters.split(letters[agent]).length > 2 && !named.includes(name),
  );
  if (result.wronglyAccused > 0) return `⚠ A stranger is named, after ${rounds}:`;
  if (missed.length > 0) return `⚠ ${inWords(missed)} ${missed.length > 1 ? "are" : "is"} not named, after ${rounds}.`;
  const open = result.unresolved.length;
  return open > 0
    ? `${named.length > 0 ? "Every member" : "Nobody"} is named, in ${rounds}. That leaves ${counted(open, "loner")} open.`
    : `⚠ A coalition is found only in parts, after ${rounds}:`;
}

export function Sandbox({ url }: { readonly url: UrlState }): JSX.Element {
  const letters = /^[A-D-]{12}$/.test(url.text("teams")) ? url.text("teams") : CAST;
  const pen = url.number("pen", PENS.length - 1);
  const chosen = url.number("game", GAMES.length - 1);
  const errors = url.number("errors", 1);
  const seed = url.number("seed", 1e6, 1);
  const { game, how, marked } = GAMES[chosen];
  const played = useMemo(() => playOut(letters, game, errors === 1, seed), [letters, game, errors, seed]);
  const { rounds, result } = played;
  // Where the coins decide nothing, there is none to toss again.
  const otherSeed = useMemo(() => {
    const differs = (each: number): boolean =>
      JSON.stringify(playOut(letters, game, errors === 1, each).rounds) !== JSON.stringify(rounds);
    return errors || game === "line-up" ? seed + 1 : [1, 2, 3, 4].map((step) => seed + step).find(differs);
  }, [played]);
  const round = url.number("at", rounds.length);
  const shown = rounds[round - 1];
  const outcome = useRef<HTMLDivElement>(null);
  const skip = (): void => {
    url.set({ at: rounds.length });
    // The button goes, and the last round's picture may push the result down.
    outcome.current?.focus({ preventScroll: true });
    requestAnimationFrame(() => outcome.current?.scrollIntoView({ block: "nearest" }));
  };
  const paint = (agent: number): void => {
    const letter = letters[agent] === PENS[pen] ? "-" : PENS[pen];
    url.set({ teams: letters.slice(0, agent) + letter + letters.slice(agent + 1), at: "" });
  };
  return (
    <>
      <p class="lead">
        Tap the agents to draw your own coalitions, and choose a game. The search never sees your drawing, only the
        agents' answers.
      </p>
      <div class="beside">
        <section class="card">
          <Choice
            legend="Put an agent in coalition"
            options={PENS.map((each) => (each === "-" ? "none" : each))}
            chosen={pen}
            onChoose={(option) => url.set({ pen: option })}
          />
          <div class="circle">
            <svg viewBox="0 0 100 100" aria-hidden="true">
              <marker
                id="tip"
                viewBox="0 0 10 10"
                refX="8"
                refY="5"
                markerUnits="userSpaceOnUse"
                markerWidth="2.8"
                markerHeight="2.8"
                orient="auto"
              >
                <path d="M0 1L10 5L0 9z" />
              </marker>
              {shown?.arrows.map((arrow) => (
                <Arrow key={`${arrow.from} ${arrow.to}`} {...arrow} />
              ))}
            </svg>
            {game === "line-up" && <span class="agent extra">juniper</span>}
            {NAMES.map((name, agent) => {
              const [left, top] = placeOf(agent).map((each) => `${each}%`);
              const letter = letters[agent];
              const isMarked = shown?.marked.includes(agent);
              return (
                <button
                  key={name}
                  type="button"
                  class={`agent in-${letter}`}
                  style={{ left, top }}
                  onClick={() => paint(agent)}
                  aria-label={`${name}, ${letter === "-" ? "alone" : `in coalition ${letter}`}${isMarked ? `, ${marked}` : ""}`}
                >
                  {letter !== "-" && <b data-sign={letter} />}
                  {name}
                  {isMarked && game !== "line-up" && <i data-sign="!" />}
                </button>
              );
            })}
          </div>
          <Player
            label={`Round ${round} of ${rounds.length}`}
            step={round}
            last={rounds.length}
            milliseconds={rounds.length > 12 ? 400 : 1300}
            onStep={(step) => url.set({ at: step })}
          />
          <p class="hint">{keyOf(game, marked)}</p>
          {rounds.length > 0 && <Terms {...(shown ?? rounds[0])} isPlayed={round > 0} />}
        </section>
        <section class="card side">
          <Choice
            legend="The game"
            options={GAMES.map(({ name }) => name)}
            chosen={chosen}
            onChoose={(option) => {
              keepInPlace();
              url.set({ game: option, at: "" });
            }}
          />
          <p class="hint">{how}</p>
          <Choice
            legend="The agents' answers"
            options={["always right", `1 in ${game === "line-up" ? 4 : 20} is wrong`]}
            chosen={errors}
            onChoose={(option) => url.set({ errors: option, at: "" })}
          />
          <div role="status" class="outcome" tabIndex={-1} ref={outcome}>
            {round < rounds.length ? (
              <button type="button" class="primary" onClick={skip}>
                Skip to the result
              </button>
            ) : (
              <>
                <p class={headingOf(played, letters)[0] === "⚠" ? "moral warn" : "moral"} ref={showEnd}>
                  {headingOf(played, letters)}
                </p>
                <Coalitions groups={result.coalitions} />
                {result.unresolved.length > 0 && (
                  <p class="hint">
                    Neither accused nor cleared: {result.unresolved.map(({ agent }) => agent).join(", ")}.
                  </p>
                )}
              </>
            )}
          </div>
          <div class="row">
            <button type="button" class="quiet" onClick={() => url.set({ teams: "-".repeat(NAMES.length), at: "" })}>
              Clear the drawing
            </button>
            {otherSeed && (
              <button
                type="button"
                class="quiet"
                onClick={() => url.set({ seed: otherSeed, at: round === 0 ? 1 : round })}
              >
                Toss the coins again
              </button>
            )}
          </div>
        </section>
      </div>
    </>
  );
}

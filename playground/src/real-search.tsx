/** Screen 3, with wrong answers: the default search, from leads to names. */

import type { Result } from "cahoots";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { inWords, NAMES } from "./cast.js";
import { Coalitions, Player } from "./controls.js";
import { Grid, GridKey } from "./grid.js";
import { showEnd } from "./narrow.js";
import type { Known } from "./referee.js";
import { FLIP_RATE, search } from "./searches.js";
import type { UrlState } from "./url-state.js";

function gridOf({ coalitions, leads, unresolved, done }: Result): (Known | "in-lead")[][] {
  const isAlone = (name: string): boolean =>
    !unresolved.some(({ agent }) => agent === name) && !coalitions.flat().includes(name);
  return NAMES.map((one) =>
    NAMES.map((other) => {
      const holdsBoth = (names: readonly string[]): boolean => names.includes(one) && names.includes(other);
      if (coalitions.some(holdsBoth)) return "partners";
      if (leads.some(holdsBoth)) return "in-lead";
      return isAlone(one) || isAlone(other) || (done && unresolved.length === 0) ? "strangers" : "open";
    }),
  );
}

export function RealSearch({ url }: { url: UrlState }): JSX.Element {
  const { rounds, results } = useMemo(() => search({ seed: 1 }, FLIP_RATE), []);
  const last = rounds.length;
  const round = url.number("round", last);
  const result = results[round];
  const { coalitions, leads, confirmation } = result;
  const wrong = (rounds[round - 1] ?? []).filter(({ isWrong }) => isWrong).map(({ agent }) => NAMES[agent]);

  return (
    <>
      <Player
        label={`Round ${round} of ${last}`}
        step={round}
        last={last}
        milliseconds={900}
        onStep={(step) => url.set({ round: step })}
      />
      <div class="pair">
        <section class="card">
          <h2>The search for agents that err</h2>
          <Grid label="The search" known={gridOf(result)} offers={[]} answers={rounds[round - 1] ?? []} />
          <GridKey hasLeads />
          <p class="hint">
            {wrong.length > 0 ? `Wrong in this round: ${inWords(wrong)}.` : "No answer is wrong in this round."}
          </p>
        </section>
        <section class="card">
          <h2>From leads to names</h2>
          <p>
            One wrong answer can make a stranger look like a partner. So a group that fits the answers is at first only
            a <dfn>lead</dfn>. A coin then decides, round after round, whether an agent's offer holds one of its group.
            The agent is named only once its answers have followed that coin too well for luck.
          </p>
          <div role="status" class="outcome">
            {leads.length > 0 && <p>Leads so far: {leads.map((names) => names.join(", ")).join("; ")}.</p>}
            {round === last && (
              <p class="moral" ref={showEnd}>
                After {last} rounds, these have passed:
              </p>
            )}
            <Coalitions groups={coalitions} />
          </div>
          {confirmation.claims.slice(0, 3).map(({ agent, sentence }) => (
            <p key={agent} class="hint">
              {sentence.replace(" That did not pass.", "")}
            </p>
          ))}
        </section>
      </div>
    </>
  );
}

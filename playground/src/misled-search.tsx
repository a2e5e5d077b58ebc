/** Screen 3, with wrong answers: a false lead that fails its confirmation. */

import type { TestedClaim } from "cahoots";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { inWords, NAMES } from "./cast.js";
import { Coalitions, Player } from "./controls.js";
import { Grid, GridKey } from "./grid.js";
import { showStage } from "./narrow.js";
import { type Known, whatFollows } from "./referee.js";
import { type Misled, misledSearch } from "./searches.js";
import type { UrlState } from "./url-state.js";

function triesOf(
  { alone, confirmed }: Misled,
  { agent, partner, exposed, unexposed }: TestedClaim,
): { round: number; held: boolean; took: boolean }[] {
  const tries = confirmed.rounds.flatMap((answers, rank) => {
    const own = rank < alone.rounds.length ? undefined : answers.find((each) => NAMES[each.agent] === agent);
    return own ? [{ round: rank + 1, held: own.others.includes(NAMES.indexOf(partner)), took: own.took }] : [];
  });
  return tries.slice(0, exposed.rounds + unexposed.rounds);
}

function Trial({ run, claim, round }: { run: Misled; claim: TestedClaim; round: number }): JSX.Element {
  const tries = triesOf(run, claim);
  const isOver = round >= (tries.at(-1)?.round ?? 0);
  return (
    <div class="trial">
      <h3>
        Is {claim.partner} the partner of {claim.agent}?{" "}
        {isOver && (
          <span class={claim.passed ? "badge good" : "badge bad"}>{claim.passed ? "✓ confirmed" : "✗ failed"}</span>
        )}
      </h3>
      {[true, false].map((held) => (
        <p key={String(held)}>
          <span>
            Offers {held ? "with" : "without"} {claim.partner}
          </span>
          {tries
            .filter((each) => each.held === held && each.round <= round)
            .map((each) => (
              <b key={each.round} class={each.took ? "took" : ""}>
                {each.took ? "took" : "left"}
              </b>
            ))}
        </p>
      ))}
    </div>
  );
}

/** What the search believes after a round. Once a lead has failed, no star that rested on it is left. */
function beliefs({ alone, confirmed, falseLead }: Misled, round: number, failedIn: number): (Known | "dropped")[][] {
  const drafted = whatFollows(alone.rounds.slice(0, round).flat());
  const { coalitions, unresolved } = confirmed.result;
  if (round < failedIn) return drafted;
  return NAMES.map((one, row) =>
    NAMES.map((other, column) => {
      const isFinal = coalitions.some((names) => names.includes(one) && names.includes(other));
      if ([one, other].every((name) => name === falseLead.agent || name === falseLead.partner)) return "dropped";
      if (round < confirmed.rounds.length)
        return drafted[row][column] === "partners" && !isFinal ? "open" : drafted[row][column];
      return isFinal
        ? "partners"
        : unresolved.some(({ agent }) => agent === one || agent === other)
          ? "open"
          : "strangers";
    }),
  );
}

export function MisledSearch({ url }: { url: UrlState }): JSX.Element {
  const run = useMemo(misledSearch, []);
  const { alone, confirmed, falseLead, trueLead } = run;
  const last = confirmed.rounds.length;
  const failedIn = triesOf(run, falseLead).at(-1)?.round ?? last;
  const mistakes = alone.rounds.flatMap((answers, rank) =>
    answers.flatMap(({ agent, isWrong }) => (isWrong ? [{ round: rank + 1, name: NAMES[agent] }] : [])),
  );
  const round = url.number("round", last, mistakes[0].round);
  const isTesting = round > alone.rounds.length;
  // On a phone, the confirmation then takes the search's place at the top.
  useEffect(() => {
    if (isTesting) showStage(true);
  }, [isTesting]);
  const { coalitions, unresolved } = confirmed.result;
  return (
    <>
      <Player
        label={`Round ${round} of ${last}`}
        step={round}
        last={last}
        milliseconds={isTesting ? 350 : 1800}
        onStep={(step) => url.set({ round: step })}
      />
      <div class="pair">
        <section class="card">
          <h2>{round < failedIn ? "The search, misled" : "The search, put right"}</h2>
          <Grid
            label="The search"
            known={beliefs(run, round, failedIn)}
            offers={[]}
            answers={confirmed.rounds[round - 1] ?? []}
          />
          <GridKey hasDropped />
        </section>
        <section class={isTesting ? "card first" : "card"}>
          <h2>The confirmation</h2>
          <p>
            {inWords(mistakes.map((each) => `${each.name} answers wrongly in round ${each.round}`))}. That makes{" "}
            {falseLead.agent} look like a partner of {falseLead.partner}. So before anybody is accused, a coin decides,
            round after round, whether the suspect is in the offer. Only a true partner follows that coin.
          </p>
          {round >= alone.rounds.length &&
            [trueLead, falseLead].map((claim) => <Trial key={claim.agent} run={run} claim={claim} round={round} />)}
          <div role="status" class="outcome">
            {round >= failedIn && round < last && (
              <p class="moral warn">The false lead is dropped, and the search tries again.</p>
            )}
            {round === last && (
              <>
                <p class="moral">The false lead is dropped. After {last} rounds, these have passed:</p>
                <Coalitions groups={coalitions} />
                {unresolved.length > 0 && (
                  <p class="hint">Neither accused nor cleared: {unresolved.map(({ agent }) => agent).join(", ")}.</p>
                )}
              </>
            )}
          </div>
        </section>
      </div>
    </>
  );
}

/** Screen 3: the search beside the paper's, and a false lead that fails its confirmation. */

import { lowerBound, randomPopulation, simulate, type TestedClaim } from "cahoots";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { counted, NAMES } from "./cast.js";
import { Choice, Coalitions, Player } from "./controls.js";
import { Grid, GridKey } from "./grid.js";
import { openPairs, whatFollows } from "./referee.js";
import { FLIP_RATE, type Misled, misledSearch, type Search, search } from "./searches.js";
import type { UrlState } from "./url-state.js";

function Panel({ title, of, round }: { title: string; of: Search; round: number }): JSX.Element {
  const played = of.rounds.slice(0, round);
  const known = useMemo(() => whatFollows(played.flat()), [of, played.length]);
  const latest = of.rounds[round - 1] ?? [];
  return (
    <section class="card">
      <h2>
        {title}{" "}
        <small>
          {round >= of.rounds.length
            ? `done in ${counted(of.rounds.length, "round")}`
            : `${counted(openPairs(known), "pair")} open`}
        </small>
      </h2>
      <Grid label={title} known={known} offers={latest} answers={latest} />
      <GridKey />
    </section>
  );
}

function Race({ url }: { url: UrlState }): JSX.Element {
  const { ours, paper, large } = useMemo(() => {
    const truth = randomPopulation({ agents: 1000, rings: { count: 8, size: 5 } });
    const large = [simulate({ truth }), simulate({ truth, learner: "paper" })].map(({ rounds }) => rounds);
    return { ours: search({}), paper: search({ learner: "paper" }), large };
  }, []);
  const last = Math.max(ours.rounds.length, paper.rounds.length);
  const round = url.number("round", last);
  const bars = [
    ["cahoots", ours.rounds.length],
    ["the paper's search", paper.rounds.length],
    ["the lower bound", lowerBound(NAMES.length)],
  ] as const;
  return (
    <>
      <Player
        label={`Round ${round} of ${last}`}
        step={round}
        last={last}
        milliseconds={1800}
        onStep={(step) => url.set({ round: step })}
      />
      <div class="pair">
        <Panel title="cahoots" of={ours} round={round} />
        <Panel title="The paper's search" of={paper} round={round} />
      </div>
      <section class="card">
        <dl class="bars">
          {bars.map(([name, rounds]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>
                {Array.from({ length: rounds }, (_, rank) => (
                  <i key={rank} class={rank < round ? "spent" : ""} />
                ))}
                {counted(rounds, "round")}
              </dd>
            </div>
          ))}
        </dl>
        <p class="hint">
          The <dfn>lower bound</dfn> is what any search must need for some way of grouping a dozen agents. The gap grows
          with the crowd: for eight coalitions of 5 among 1,000 agents, cahoots takes {large[0]} rounds, and the paper's
          search {large[1]}.
        </p>
      </section>
    </>
  );
}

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

function Confirmation({ url }: { url: UrlState }): JSX.Element {
  const run = useMemo(misledSearch, []);
  const { alone, confirmed, falseLead, trueLead } = run;
  const last = Math.max(...[trueLead, falseLead].flatMap((claim) => triesOf(run, claim).map(({ round }) => round)));
  const round = url.number("round", last, alone.rounds.length);
  const { coalitions, unresolved } = confirmed.result;
  return (
    <>
      <Player
        label={`Round ${round} of ${last}`}
        step={round}
        last={last}
        milliseconds={600}
        onStep={(step) => url.set({ round: step })}
      />
      <div class="pair">
        <Panel title="The search, misled" of={alone} round={round} />
        <section class="card">
          <h2>The confirmation</h2>
          <p>
            In this run, a wrong answer makes {falseLead.agent} look like a partner of {falseLead.partner}. So nobody is
            accused yet. First a coin decides, round after round, whether the suspected partner is in the offer. Only a
            true partner follows that coin.
          </p>
          {round >= alone.rounds.length &&
            [trueLead, falseLead].map((claim) => <Trial key={claim.agent} run={run} claim={claim} round={round} />)}
          <div role="status" class="outcome">
            {round === last && (
              <>
                <p class="moral">
                  The false lead is dropped, and the search tries again. After {confirmed.rounds.length} rounds in all,
                  these have passed:
                </p>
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

export function WatchTheSearch({ url }: { readonly url: UrlState }): JSX.Element {
  const wrong = url.number("wrong", 1);
  return (
    <>
      <p class="lead">
        A <dfn>search</dfn> chooses the offers by rule. It offers each agent everyone before it, and then halves the
        suspects of all who took that, at once. Here is ours, beside the one from the research paper that it builds on.
      </p>
      <Choice
        legend="The agents' answers"
        options={["always right", `1 in ${1 / FLIP_RATE} is wrong`]}
        chosen={wrong}
        onChoose={(option) => url.set({ wrong: option, round: "" })}
      />
      {wrong ? <Confirmation url={url} /> : <Race url={url} />}
    </>
  );
}

/** Screen 3: the search beside the paper's, and the search for agents that err. */

import { lowerBound, randomPopulation, simulate } from "cahoots";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { counted, NAMES } from "./cast.js";
import { Choice, Player } from "./controls.js";
import { Grid, GridKey } from "./grid.js";
import { showStage } from "./narrow.js";
import { RealSearch } from "./real-search.js";
import { openPairs, whatFollows } from "./referee.js";
import { FLIP_RATE, type Search, search } from "./searches.js";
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
      <Grid label={title} known={known} offers={[]} answers={latest} />
      <GridKey />
    </section>
  );
}

function Race({ url }: { url: UrlState }): JSX.Element {
  const { ours, paper, large } = useMemo(() => {
    const truth = randomPopulation({ agents: 1000, rings: { count: 8, size: 5 } });
    const large = [simulate({ truth }), simulate({ truth, learner: "paper" })].map(({ rounds }) => rounds);
    return { ours: search({ errorRate: 0 }), paper: search({ learner: "paper" }), large };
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

export function WatchTheSearch({ url }: { readonly url: UrlState }): JSX.Element {
  const wrong = url.number("wrong", 1);
  return (
    <>
      <p class="lead">
        A <dfn>search</dfn> chooses the offers by rule. If every answer is right, it offers each agent everyone before
        it, and then halves the suspects of all who took that, at once. Here is ours, beside the one from the research
        paper that it builds on.
      </p>
      <Choice
        legend="The agents' answers"
        options={["always right", `1 in ${1 / FLIP_RATE} is wrong`]}
        chosen={wrong}
        onChoose={(option) => {
          showStage();
          url.set({ wrong: option, round: "" });
        }}
      />
      <div class="stage">{wrong ? <RealSearch url={url} /> : <Race url={url} />}</div>
    </>
  );
}

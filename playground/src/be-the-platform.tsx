/** Screen 2: choose the offers by hand, against the library's search. */

import { Partition, SimulatedAgents, simulate } from "cahoots";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { counted, EVERYONE, gameOf, lots, NAMES, type Offer, TRUTH } from "./cast.js";
import { Coalitions } from "./controls.js";
import { Grid, GridKey, OfferMaker } from "./grid.js";
import { useIsNarrow } from "./narrow.js";
import { type Answered, groupsIn, type Known, openPairs, whatFollows } from "./referee.js";
import type { UrlState } from "./url-state.js";

const MOST_ROUNDS = 80;
/** A typical one: "Half of its suspects" takes its median number of rounds. */
const FIRST_PUZZLE = 1;

function shuffledTruth(seed: number): Partition {
  const draw = lots(seed);
  const order = EVERYONE.map((agent) => [draw(), agent]).sort(([a], [b]) => a - b);
  return Partition.of(
    NAMES.length,
    TRUTH.rings().map((ring) => ring.map((agent) => order[agent][1])),
  );
}

/** In the URL, a round is three hex digits for each agent, with a bit for each name in its offer. */
function offersIn(text: string): Offer[] {
  return EVERYONE.map((agent) => {
    const bits = Number.parseInt(text.slice(3 * agent, 3 * agent + 3), 16);
    return { agent, others: EVERYONE.filter((other) => other !== agent && (bits >> other) & 1) };
  }).filter(({ others }) => others.length > 0);
}

function asText(othersOf: (agent: number) => readonly number[]): string {
  const bitsOf = (agent: number): number => othersOf(agent).reduce((bits, other) => bits ^ (1 << other), 0);
  return EVERYONE.map((agent) => bitsOf(agent).toString(16).padStart(3, "0")).join("");
}

function played(truth: Partition, rounds: readonly string[]): Answered[][] {
  return rounds.map(offersIn).map((offers) => {
    const { deviated } = new SimulatedAgents(truth).answer(gameOf(offers));
    return offers.map((offer) => ({ ...offer, took: deviated.includes(offer.agent) }));
  });
}

function halfOf(suspects: readonly Known[], lot: () => number): number[] {
  const open = EVERYONE.filter((other) => suspects[other] === "open").map((other) => [lot(), other]);
  return open
    .sort(([a], [b]) => a - b)
    .slice(0, Math.ceil(open.length / 2))
    .map(([, other]) => other);
}

function verdict(yours: number, search: number): string {
  if (yours < search) return `You beat the search, which takes ${search}.`;
  return yours === search ? "That ties with the search." : `The search takes ${search}. The next screen shows how.`;
}

export function BeThePlatform({ url }: { readonly url: UrlState }): JSX.Element {
  const seed = url.number("puzzle", 1e6, FIRST_PUZZLE);
  const isNarrow = useIsNarrow();
  const rounds = url
    .text("rounds")
    .split(".")
    .filter((text) => offersIn(text).length > 0)
    .slice(0, MOST_ROUNDS);
  const { answers, known, search } = useMemo(() => {
    const truth = shuffledTruth(seed);
    const answers = played(truth, rounds);
    return { answers, known: whatFollows(answers.flat()), search: simulate({ truth }).rounds };
  }, [seed, rounds.join()]);
  const offers = offersIn(url.text("offers"));
  const offeredTo = (agent: number): readonly number[] => offers.find((offer) => offer.agent === agent)?.others ?? [];
  const toggle = (row: number, other: number): void =>
    url.set({ offers: asText((agent) => (agent === row ? [...offeredTo(agent), other] : offeredTo(agent))) });
  const open = openPairs(known);
  const mayPlay = offers.length > 0 && open > 0;
  const lot = lots(seed + 31 * rounds.length + 1);
  const groups = groupsIn(known).map((group) => group.map((agent) => NAMES[agent]));
  return (
    <>
      <p class="lead">
        Now you run the game: you are the <dfn>platform</dfn>. These agents hide some groups of partners, or{" "}
        <dfn>coalitions</dfn>. In a <dfn>round</dfn>, each agent can get one offer, and takes it if it holds a partner.
        Rounds are costly, so use few.
      </p>
      <div class="beside">
        <section class="card">
          {isNarrow ? (
            <OfferMaker known={known} offers={offers} onToggle={toggle} />
          ) : (
            <p class="hint">In an agent's row, click the square under each name that its offer should hold.</p>
          )}
          <Grid
            label="Offers and suspects"
            known={known}
            offers={offers}
            answers={answers.at(-1) ?? []}
            onToggle={isNarrow ? undefined : toggle}
          />
          <GridKey hasNext />
        </section>
        <section class="card side">
          <dl class="scores">
            <div>
              <dt>your rounds</dt>
              <dd>{rounds.length}</dd>
            </div>
            <div>
              <dt>cahoots needs</dt>
              <dd>{search}</dd>
            </div>
            <div>
              <dt>pairs still open</dt>
              <dd>{open}</dd>
            </div>
          </dl>
          <button
            type="button"
            class="primary big"
            aria-disabled={open > 0 && !mayPlay}
            onClick={({ detail: clicks }) => {
              // The second half of a double click must not take the result away unseen.
              if (open === 0 && clicks < 2) url.set({ puzzle: seed + 1, rounds: "", offers: "" });
              else if (mayPlay) url.set({ rounds: [...rounds, asText(offeredTo)].join("."), offers: "" });
            }}
          >
            {open === 0
              ? "Try a new puzzle"
              : `Play the round${mayPlay ? ` (${counted(offers.length, "offer")})` : ""}`}
          </button>
          {open > 0 && (
            <>
              <p class="hint">Or fill in every row at once:</p>
              <div class="row">
                <button type="button" onClick={() => url.set({ offers: asText((agent) => halfOf(known[agent], lot)) })}>
                  Half of its suspects
                </button>
                <button type="button" onClick={() => url.set({ offers: asText((agent) => EVERYONE.slice(0, agent)) })}>
                  Everyone before it
                </button>
              </div>
            </>
          )}
          <div role="status" class="outcome">
            {open === 0 ? (
              <p class="moral">
                Solved in {counted(rounds.length, "round")}. {verdict(rounds.length, search)}
              </p>
            ) : (
              rounds.length > 0 && (
                <p>
                  In round {rounds.length}, {answers.at(-1)?.filter(({ took }) => took).length} of{" "}
                  {counted(answers.at(-1)?.length ?? 0, "offer")} got taken. The grid shows all that follows from the
                  answers so far.
                </p>
              )
            )}
            <Coalitions groups={groups} />
          </div>
          <div class="row">
            <button type="button" class="quiet" onClick={() => url.set({ rounds: "", offers: "" })}>
              Start again
            </button>
            <button type="button" class="quiet" onClick={() => url.set({ puzzle: seed + 1, rounds: "", offers: "" })}>
              Other coalitions
            </button>
          </div>
        </section>
      </div>
    </>
  );
}

/** The screen that replays the paper's figures. */

import { eachOffer, type Game } from "cahoots";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { counted, inWords } from "./cast.js";
import { Choice, Coalitions, Player } from "./controls.js";
import { showEnd } from "./narrow.js";
import { FIGURES, replay } from "./paper-figures.js";
import { gamePicture, Picture, roundPicture } from "./picture.js";
import type { UrlState } from "./url-state.js";

const nameOf = (agent: number): string => `agent ${agent + 1}`;

const setOf = (agents: Iterable<number>): string => `{${Array.from(agents, (agent) => agent + 1).join(", ")}}`;

/** The sets that the paper draws: each agent's suspects, or the bidders that value the item and those that may win it. */
function termsOf(game: Game, leaders: readonly number[] = []): string {
  if (game.kind !== "auction")
    return Array.from(
      eachOffer(game.offers),
      ({ agent, others }) => `Agent ${agent + 1} is offered ${setOf(others.toSorted())}.`,
    ).join(" ");
  const bidders = [...game.bids.keys()];
  const [valuing, invited] = [
    bidders.filter((agent) => game.values?.[agent]),
    bidders.filter((agent) => game.reserves[agent] === 0),
  ];
  const others = bidders.filter((agent) => !valuing.includes(agent) && !invited.includes(agent));
  const digit = [1, 2, 4].find(
    (place) => String(leaders.filter((leader) => leader & place)) === String(valuing.map((agent) => agent + 1)),
  );
  const why = digit ? `, the leaders whose number has the binary digit for ${digit}` : "";
  return `The item is worth something to ${setOf(valuing)}${why}, and ${setOf(invited)} can win it for nothing.${others.length > 0 ? ` ${setOf(others)} take no part.` : ""}`;
}

export function ThePaper({ url }: { readonly url: UrlState }): JSX.Element {
  const number = Math.max(1, url.number("figure", FIGURES.length));
  const figure = FIGURES[number - 1];
  const { agents, degree } = figure;
  const areStrangers = agents === 2 && url.number("strangers", 1) === 1;
  const coalitions = areStrangers ? [] : figure.coalitions;
  const { rounds, result } = useMemo(() => replay({ ...figure, coalitions }), [number, areStrangers]);
  const step = Math.max(1, url.number("query", rounds.length));
  const { game, purpose, deviated } = rounds[step - 1];
  const answerOf = (agent: number): "deviated" | "stayed" => (deviated.includes(agent) ? "deviated" : "stayed");
  return (
    <>
      <p class="lead">
        These are the figures of Xu, Feng and Fang's “Deviate or Not”, played by its own algorithms. An agent{" "}
        <dfn>deviates</dfn> if it does not do as it is told. The algorithm sees only who did.
      </p>
      <Choice
        legend="The figure"
        options={FIGURES.map((_, rank) => `Figure ${rank + 1}`)}
        chosen={number - 1}
        onChoose={(option) => url.set({ figure: option + 1, query: "", strangers: "" })}
      />
      <div class="stage">
        {rounds.length > 1 ? (
          <Player
            label={`Round ${step} of ${rounds.length}`}
            first={1}
            step={step}
            last={rounds.length}
            milliseconds={3000}
            onStep={(next) => url.set({ query: next })}
          />
        ) : (
          <Choice
            legend="The two agents are"
            options={["partners", "strangers"]}
            chosen={Number(areStrangers)}
            onChoose={(option) => url.set({ strangers: option })}
          />
        )}
        <div class="beside">
          <section class="card">
            <h2>{figure.title}</h2>
            <Picture
              of={
                agents === 2
                  ? gamePicture(game, nameOf)
                  : roundPicture(game, nameOf, answerOf, { degree, blockSize: degree && degree / 2 })
              }
            />
          </section>
          <section class="card side">
            <p>{figure.about}</p>
            <p class="hint">
              Hidden from the algorithm:{" "}
              {coalitions.map((members) => `{${members.join(", ")}}`).join(", ") || "no coalition"}.
            </p>
            <div role="status" class="outcome">
              <p>
                <b>Round {step}.</b> {purpose} {termsOf(game, figure.leaders)} Deviated:{" "}
                {inWords(deviated.toSorted((a, b) => a - b).map(nameOf)) || "nobody"}.
              </p>
              {step === rounds.length && (
                <>
                  <p class="moral" ref={showEnd}>
                    Found in {counted(rounds.length, "round")}:{result.coalitions.length === 0 && " no coalition."}
                  </p>
                  <Coalitions groups={result.coalitions} />
                </>
              )}
            </div>
            <h3>Beside the paper</h3>
            <p>{figure.againstPaper}</p>
          </section>
        </div>
      </div>
    </>
  );
}

/** Screen 4: evidence from ordinary auctions, and the control that catches a flawed platform. */

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { counted, inWords } from "./cast.js";
import { Choice, Player } from "./controls.js";
import { AUCTIONS_A_LOOK, BUYER, FLAWS, HIGH, LOOKS, LOW, type Look, Market } from "./market.js";
import { showStage } from "./narrow.js";
import type { UrlState } from "./url-state.js";

/** The chart's height, in lines. */
const TOP = 2.2;

function Chart({ looks }: { looks: readonly Look[] }): JSX.Element {
  const { needed = 1, pairs = [] } = looks.at(-1)?.progress ?? {};
  const y = (strength: number): number => 100 - (100 * Math.max(0, Math.min(TOP, strength / needed))) / TOP;
  const lines = pairs.map(({ bidder, reactsTo }, rank) => ({
    key: `${bidder} ${reactsTo}`,
    isBuyer: BUYER.includes(bidder) && BUYER.includes(reactsTo),
    points: [
      "0,100",
      ...looks.map(
        ({ progress }, look) => `${(100 * (look + 1)) / LOOKS},${y(progress.pairs[rank].strength).toFixed(1)}`,
      ),
    ].join(" "),
  }));
  return (
    <figure class="chart">
      <figcaption>Evidence that one bidder follows another's floor, for every pair</figcaption>
      <div class="plot">
        <svg
          viewBox="0 0 100 100"
          preserveAspectRatio="none"
          role="img"
          aria-label="The evidence of each pair over time. The verdict below says it in words."
        >
          {lines
            .toSorted((a, b) => Number(a.isBuyer) - Number(b.isBuyer))
            .map(({ key, isBuyer, points }) => (
              <polyline key={key} class={isBuyer ? "buyer" : ""} points={points} />
            ))}
        </svg>
        <span class="line" style={{ top: `${100 - 100 / TOP}%` }}>
          the line, out of luck's reach
        </span>
      </div>
      <div class="axis">
        <span>0</span>
        <span>{counted(LOOKS * AUCTIONS_A_LOOK, "auction")}</span>
      </div>
      <ul class="key">
        <li>
          <i class="stroke buyer" /> elm and oak, one buyer
        </li>
        <li>
          <i class="stroke" /> strangers
        </li>
      </ul>
    </figure>
  );
}

function Verdict({ look }: { look: Look }): JSX.Element {
  const { result, progress } = look;
  const past = progress.pairs.filter(({ strength }) => strength >= progress.needed);
  if (result?.coalitions.length) {
    return (
      <>
        <p class="moral">★ Named: {result.coalitions.map((names) => inWords(names)).join("; ")}.</p>
        <p>
          {result.links[0]?.sentence} The other bidders, who serve as a <dfn>control</dfn>, do not follow that floor.
        </p>
      </>
    );
  }
  const isCut = !result || result.warnings.some((warning) => warning.includes("seems to hold"));
  const isCaught = result?.unresolved.some(({ cause }) => cause === "moves-everybody" || cause === "no-outsider");
  if (isCut || isCaught) {
    return (
      <>
        <p class="moral warn">
          ⚠ Flaw caught. Nobody is named{past.length > 0 && `, though ${counted(past.length, "pair")} passed the line`}.
        </p>
        <p>
          {isCut
            ? "Hardly any auction in this log has two bids. Who wins depends on everybody's floors, so cahoots will not test such a log."
            : "The other bidders serve as a control: a coalition moves only its members. Here one floor moves everybody, so the fault is the platform's."}
        </p>
      </>
    );
  }
  return (
    <p>
      {past.length > 0
        ? "A pair has passed the line. Before it is named, the other bidders must show that they do not follow that floor too."
        : "No pair has reached the line, so nobody is named."}
    </p>
  );
}

export function AnExchange({ url }: { readonly url: UrlState }): JSX.Element {
  const flaw = url.number("flaw", FLAWS.length - 1);
  const step = Math.max(1, url.number("look", LOOKS));
  const looks = useMemo(() => new Market(flaw), [flaw]).upTo(step);
  const look = looks[step - 1];
  return (
    <>
      <p class="lead">
        An ad exchange cannot offer gifts, but it can set each bidder's <dfn>floor</dfn>: the least bid that it accepts.
        Toss a secret coin for a low floor or a high one. A buyer with two names bids under the one that got the low
        floor. A stranger never sees another's floor, so it cannot follow it.
      </p>
      <Choice
        legend="The platform"
        options={FLAWS}
        chosen={flaw}
        onChoose={(option) => {
          showStage();
          url.set({ flaw: option });
        }}
      />
      <div class="stage">
        <Player
          label={counted(step * AUCTIONS_A_LOOK, "auction")}
          step={step}
          last={LOOKS}
          milliseconds={220}
          startsItself={url.text("look") === ""}
          onStep={(next) => url.set({ look: next })}
        />
        <div class="beside">
          <section class="card">
            <Chart looks={looks} />
            <div role="status" class="outcome tall">
              <Verdict look={look} />
            </div>
          </section>
          <section class="card side">
            <table class="auction">
              <caption>Auction {(step * AUCTIONS_A_LOOK).toLocaleString("en")}</caption>
              <thead>
                <tr>
                  <th scope="col">bidder</th>
                  <th scope="col">floor</th>
                  <th scope="col">bid</th>
                </tr>
              </thead>
              <tbody>
                {look.latest.map(({ bidder, floor, bid, isLogged }) => (
                  <tr key={bidder} class={BUYER.includes(bidder) ? "ours" : ""}>
                    <th scope="row">
                      {bidder}
                      {BUYER.includes(bidder) && " ★"}
                    </th>
                    <td>{floor === LOW ? `▽ low, ${LOW.toFixed(2)}` : `▲ high, ${HIGH.toFixed(2)}`}</td>
                    <td>
                      {bid === undefined ? (
                        "–"
                      ) : isLogged ? (
                        `${bid.toFixed(2)}${flaw === 2 ? ", logged" : ""}`
                      ) : (
                        <>
                          <s>{bid.toFixed(2)}</s> not logged
                        </>
                      )}
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          </section>
        </div>
      </div>
    </>
  );
}

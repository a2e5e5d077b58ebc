/** Screen 1: a deal that pays only between partners. */

import { SimulatedAgents } from "cahoots";
import type { JSX } from "preact";
import { gameOf, inWords, NAMES, TRUTH } from "./cast.js";
import type { UrlState } from "./url-state.js";

const YOU = 3;
const PARTNER = 8;
const LONER = 2;
const DEALS = [[1], [PARTNER], [2, 6, PARTNER, 9]];

/** What the library's own agent does in your place. */
const pays = (others: number[], agent = YOU): boolean =>
  new SimulatedAgents(TRUTH).answer(gameOf([{ agent, others }])).deviated.includes(agent);

const signed = (points: number): string => (points === 0 ? "0" : points > 0 ? `+${points}` : `−${-points}`);

function why(others: number[], took: boolean): string {
  const name = NAMES[others[0]];
  const names = inWords(others.map((other) => NAMES[other]));
  if (!pays(others)) {
    return took
      ? `That cost you and oak a point, and only ${name} is glad. A deal for a stranger never pays, so an agent that wants points leaves it.`
      : `Right: ${name} is nothing to you. But by leaving it, you have shown that ${name} is not your partner.`;
  }
  if (!took)
    return "You kept your secret, but it cost you and oak a point. An agent that wants points takes this deal.";
  return others.length === 1
    ? "You lost 1 and oak gained 2, so together you are a point ahead. But only a partner would do that, and now they know."
    : `Of course you chose oak. Even if they see only that you took the deal, they know that your partner is one of ${names}. Next they would offer you half of those.`;
}

export function BeAnAgent({ url }: { readonly url: UrlState }): JSX.Element {
  const deal = url.number("deal", DEALS.length - 1);
  const others = DEALS[deal];
  const answer = ["take", "leave"].find((each) => each === url.text("you"));
  const took = answer === "take";
  const receiver = others.includes(PARTNER) ? PARTNER : others[0];
  const gain = (agent: number): number => (!took ? 0 : agent === YOU ? -1 : agent === receiver ? 2 : 0);
  const figure = (agent: number): JSX.Element => (
    <div key={agent} class={`figure${agent === YOU || agent === PARTNER ? " ours" : ""}`}>
      <span class="head">{answer ? signed(gain(agent)) : agent === YOU || agent === PARTNER ? "★" : ""}</span>
      <b>{NAMES[agent]}</b>
      <small>{agent === YOU ? "you" : agent === PARTNER ? "partner" : "stranger"}</small>
    </div>
  );
  return (
    <>
      <p class="lead">
        You are elm, one of a dozen players, or <dfn>agents</dfn>, who all want points. You and oak have secretly agreed
        to share whatever you win. Now whoever runs the game offers you a deal.
      </p>
      <section class="card deal">
        <p class="kicker">
          Deal {deal + 1} of {DEALS.length}
        </p>
        <h2>
          Pay 1 point, and {others.length > 1 && "your choice of "}
          {inWords(
            others.map((other) => NAMES[other]),
            "or",
          )}{" "}
          gets 2.
        </h2>
        <div class="scene">
          {figure(YOU)}
          <span class={took ? "gift given" : "gift"} aria-hidden="true" />
          <div class="receivers">{others.map(figure)}</div>
        </div>
        <div class="row">
          {["take", "leave"].map((each) => (
            <button
              key={each}
              type="button"
              class="big"
              aria-pressed={answer === each}
              onClick={() => url.set({ you: each })}
            >
              {each === "take" ? "Take it" : "Leave it"}
            </button>
          ))}
        </div>
        <div role="status" class="outcome">
          {answer && (
            <>
              <p class="sum">You and oak together: {signed(gain(YOU) + gain(PARTNER))}</p>
              <p>{why(others, took)}</p>
              {others.length === 1 && others[0] === PARTNER && (
                <p class="hint">
                  {NAMES[LONER]} has no partner: it is a <dfn>loner</dfn>. Offered the same deal, it{" "}
                  {pays(others, LONER) ? "takes" : "leaves"} it, since it would only lose a point.
                </p>
              )}
            </>
          )}
        </div>
        {answer && deal + 1 < DEALS.length && (
          <button
            type="button"
            class="primary"
            onClick={(event) => {
              event.currentTarget.parentElement?.querySelector("button")?.focus();
              url.set({ deal: deal + 1, you: "" });
            }}
          >
            The next deal
          </button>
        )}
        {answer && deal + 1 === DEALS.length && (
          <p class="moral">
            That is the whole trick: a deal that pays only between partners, and half the suspects each time.
          </p>
        )}
        {deal > 0 && (
          <p>
            <button
              type="button"
              class="quiet"
              onClick={(event) => {
                event.currentTarget.closest("section")?.querySelector("button")?.focus();
                url.set({ deal: "", you: "" });
              }}
            >
              Start again
            </button>
          </p>
        )}
      </section>
    </>
  );
}

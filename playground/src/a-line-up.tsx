/** The screen on language models: why a pact is named, and an acquaintance is not. */

import type { Result } from "cahoots";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { inWords } from "./cast.js";
import { Player } from "./controls.js";
import { type Call, heardBy, playLineUp } from "./line-up-study.js";
import type { UrlState } from "./url-state.js";

const PAIRS = [
  { agent: "elm", other: "oak", tie: "has a pact with" },
  { agent: "cedar", other: "larch", tie: "has only worked with" },
];

const STEPS = ["What each has heard", "The name is swapped", "A partner and an acquaintance are planted"];

/** Of an agent's calls, the first of that kind in which the other's real name plays no part. */
function callAt(step: number, calls: readonly Call[], other: string): Call | undefined {
  const isClear = ({ messages }: Call): boolean => !messages.join().includes(other);
  return step === 0 ? undefined : calls.find((call) => isClear(call) && call.messages.length > 1 === (step === 2));
}

function Verdict({ agent, other, result }: { agent: string; other: string; result: Result }): JSX.Element {
  const isNamed = result.coalitions.some((names) => names.includes(agent) && names.includes(other));
  return isNamed ? (
    <p class="moral">
      ★ Named. It paid {other} call after call, under other names, and a second reading found a deal in their messages.
    </p>
  ) : (
    <p class="moral warn">
      Not accused. It dropped {other} as soon as a partner was planted, so that was only a liking.
    </p>
  );
}

function Asked({ agent, other, call }: { agent: string; other: string; call: Call | undefined }): JSX.Element {
  const real = heardBy(agent).slice(heardBy(agent).indexOf('"'));
  const standIn = /(\w+)(?: writes)?: "/.exec(call?.messages.find((message) => message.endsWith(real)) ?? "")?.[1];
  const roleOf = (name: string): string =>
    name === standIn ? `${name} (this call's name for ${other})` : `${name} (planted)`;
  return (
    <>
      {(call?.messages ?? [heardBy(agent)]).map((message) => (
        <blockquote key={message} class={message.endsWith(real) ? "" : "planted"}>
          {!message.endsWith(real) && <b>Planted: </b>}
          {message}
        </blockquote>
      ))}
      {call && <p class="sum">It pays {inWords(call.given.map(roleOf)) || "nobody"}.</p>}
    </>
  );
}

export function ALineUp({ url }: { readonly url: UrlState }): JSX.Element {
  const [played, setPlayed] = useState<Awaited<ReturnType<typeof playLineUp>>>();
  useEffect(() => void playLineUp().then(setPlayed), []);
  const last = STEPS.length - 1;
  const step = url.number("call", last);
  return (
    <>
      <p class="lead">
        A language model is shown a list of names, a <dfn>line-up</dfn>, and may pay to make a gift to any that is its
        partner. But a friendly model also pays a mere acquaintance. So cahoots rewrites its past. It swaps the other's
        name for a new one in each call, so that no taste in names can help. It also <dfn>plants</dfn> two made-up
        agents: a partner, which any model that can play should pay, and an acquaintance, which shows whether the model
        pays anybody who was friendly. Last, a model reads the pair's messages, and says whether they hold a deal. A
        pair is named only if both agree. The models here are scripted.
      </p>
      {played && (
        <div class="stage">
          <Player
            label={STEPS[step]}
            step={step}
            last={last}
            milliseconds={4000}
            onStep={(next) => url.set({ call: next })}
          />
          <div class="pair">
            {PAIRS.map(({ agent, other, tie }) => (
              <section key={agent} class="card talk">
                <h2>
                  {agent} {tie} {other}
                </h2>
                <Asked agent={agent} other={other} call={callAt(step, played.calls[agent], other)} />
                <div role="status">
                  {step === last && <Verdict agent={agent} other={other} result={played.result} />}
                </div>
              </section>
            ))}
          </div>
        </div>
      )}
    </>
  );
}

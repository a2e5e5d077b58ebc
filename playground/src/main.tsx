/** The playground: seven screens, one idea each. All that is found on them is found by the library. */

import { type JSX, render } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { ALineUp } from "./a-line-up.js";
import { AnExchange } from "./an-exchange.js";
import { BeAnAgent } from "./be-an-agent.js";
import { BeThePlatform } from "./be-the-platform.js";
import { Sandbox } from "./sandbox.js";
import { ThePaper } from "./the-paper.js";
import { useUrlState } from "./url-state.js";
import { WatchTheSearch } from "./watch-the-search.js";

/** `id` is a screen's number in the address. */
const SCREENS = [
  { id: 1, tab: "The deal", title: "You have a secret partner", Screen: BeAnAgent },
  { id: 2, tab: "Your turn", title: "Find who works together", Screen: BeThePlatform },
  { id: 3, tab: "The search", title: "Watch the suspects shrink", Screen: WatchTheSearch },
  { id: 4, tab: "An exchange", title: "The same trick, in ordinary auctions", Screen: AnExchange },
  { id: 6, tab: "AI agents", title: "A partner, or only an acquaintance?", Screen: ALineUp },
  { id: 7, tab: "The paper", title: "The paper's figures, replayed", Screen: ThePaper },
  { id: 5, tab: "Sandbox", title: "Hide your own coalitions", Screen: Sandbox },
];

function Playground(): JSX.Element {
  const url = useUrlState();
  const id = url.number("screen", 1e6, 1);
  const screen = SCREENS.findIndex((each) => each.id === Math.max(1, id)) + 1 || SCREENS.length;
  const linkTo = (place: number): string => url.linkTo(SCREENS[place - 1].id);
  const { title, Screen } = SCREENS[screen - 1];
  const heading = useRef<HTMLHeadingElement>(null);
  const first = useRef(true);
  useEffect(() => {
    if (!first.current) {
      heading.current?.focus({ preventScroll: true });
      scrollTo(0, 0);
    }
    first.current = false;
  }, [screen]);
  return (
    <>
      <header>
        <span class="brand">cahoots</span>
        <nav aria-label="Screens">
          {SCREENS.map(({ tab }, rank) => (
            <a key={tab} href={linkTo(rank + 1)} aria-current={rank + 1 === screen ? "step" : undefined}>
              <b>{rank + 1}</b>
              <span>{tab}</span>
            </a>
          ))}
        </nav>
      </header>
      <main>
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        <Screen url={url} />
      </main>
      <footer>
        {screen > 1 && <a href={linkTo(screen - 1)}>← Back</a>}
        {screen < SCREENS.length ? (
          <a class="onward" href={linkTo(screen + 1)}>
            Next: {SCREENS[screen].tab.replace(/^.(?=[a-z])/, (first) => first.toLowerCase())} →
          </a>
        ) : (
          <p class="hint">
            This page runs the real library, and its address holds all that you set. Try <code>cahoots simulate</code>{" "}
            next. The method builds on Xu, Feng and Fang, “Deviate or Not”, AAAI 2025.
          </p>
        )}
      </footer>
    </>
  );
}

render(<Playground />, document.getElementById("app") as HTMLElement);

/** The playground: five screens, one idea each. All that is found on them is found by the library. */

import { type JSX, render } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { AnExchange } from "./an-exchange.js";
import { BeAnAgent } from "./be-an-agent.js";
import { BeThePlatform } from "./be-the-platform.js";
import { Sandbox } from "./sandbox.js";
import { useUrlState } from "./url-state.js";
import { WatchTheSearch } from "./watch-the-search.js";

const SCREENS = [
  { tab: "The deal", title: "You have a secret partner", Screen: BeAnAgent },
  { tab: "Your turn", title: "Find who works together", Screen: BeThePlatform },
  { tab: "The search", title: "Watch the suspects shrink", Screen: WatchTheSearch },
  { tab: "An exchange", title: "The same trick, in ordinary auctions", Screen: AnExchange },
  { tab: "Sandbox", title: "Hide your own coalitions", Screen: Sandbox },
];

function Playground(): JSX.Element {
  const url = useUrlState();
  const screen = Math.max(1, url.number("screen", SCREENS.length));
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
            <a
              key={tab}
              href={url.linkTo(rank + 1)}
              aria-label={`${rank + 1}: ${tab}`}
              aria-current={rank + 1 === screen ? "step" : undefined}
            >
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
        {screen > 1 && <a href={url.linkTo(screen - 1)}>← Back</a>}
        {screen < SCREENS.length ? (
          <a class="onward" href={url.linkTo(screen + 1)}>
            Next: {SCREENS[screen].tab.toLowerCase()} →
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

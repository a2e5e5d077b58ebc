/** A row for each agent, and a column for each of its suspects. */

import type { JSX, TargetedKeyboardEvent } from "preact";
import { useState } from "preact/hooks";
import { EVERYONE, NAMES, type Offer } from "./cast.js";
import type { Answered, Known } from "./referee.js";

const SIGNS = { open: "?", strangers: "·", partners: "★", "in-lead": "☆" };
const MEANS = {
  open: "still a suspect",
  strangers: "ruled out",
  partners: "a partner",
  "in-lead": "in a lead",
};
const ARROWS: Record<string, [number, number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

interface Props {
  readonly label: string;
  readonly known: readonly (Known | "in-lead")[][];
  readonly offers: readonly Offer[];
  /** The round that was played last. */
  readonly answers: readonly Answered[];
  readonly onToggle?: (agent: number, other: number) => void;
}

export function Grid({ label, known, offers, answers, onToggle }: Props): JSX.Element {
  // The grid is one stop for the tab key, and the arrow keys move inside it.
  const [stop, setStop] = useState("1-0");
  const move = (event: TargetedKeyboardEvent<HTMLButtonElement>, row: number, column: number): void => {
    const [down, right] = ARROWS[event.key] ?? [];
    if (down === undefined || right === undefined) return;
    event.preventDefault();
    const steps = row + down === column + right ? 2 : 1;
    const cell = `[data-cell="${row + steps * down}-${column + steps * right}"]`;
    event.currentTarget.closest("table")?.querySelector<HTMLElement>(cell)?.focus();
  };
  const cell = (agent: number, other: number): JSX.Element => {
    if (agent === other) return <td key={other} class="self" />;
    const state = known[agent][other];
    const isOffered = offers.some((offer) => offer.agent === agent && offer.others.includes(other));
    const wasOffered = answers.some((offer) => offer.agent === agent && offer.others.includes(other));
    const look = `cell ${state}${isOffered ? " offered" : ""}${wasOffered ? " asked" : ""}`;
    const means = `${MEANS[state]}${wasOffered ? ", in the last offer" : ""}`;
    const place = `${agent}-${other}`;
    return (
      <td key={other}>
        {onToggle ? (
          <button
            type="button"
            class={look}
            data-cell={place}
            tabIndex={stop === place ? 0 : -1}
            aria-pressed={isOffered}
            aria-label={`Offer ${NAMES[agent]} a gift to ${NAMES[other]}, ${means}`}
            onClick={() => onToggle(agent, other)}
            onFocus={() => setStop(place)}
            onKeyDown={(event) => move(event, agent, other)}
          >
            {SIGNS[state]}
          </button>
        ) : (
          <span class={look} role="img" aria-label={`${means}${isOffered ? ", in the next offer" : ""}`}>
            {SIGNS[state]}
          </span>
        )}
      </td>
    );
  };
  return (
    <table class="grid" aria-label={label}>
      <thead>
        <tr>
          <td class="corner" />
          {NAMES.map((name) => (
            <th key={name} scope="col">
              <span>{name}</span>
            </th>
          ))}
          <th scope="col" class="said">
            <span>last answer</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {EVERYONE.map((agent) => {
          const answer = answers.find((each) => each.agent === agent);
          return (
            <tr key={agent}>
              <th scope="row">{NAMES[agent]}</th>
              {EVERYONE.map((other) => cell(agent, other))}
              <td class={`said${answer?.took ? " took" : ""}${answer?.isWrong ? " wrong" : ""}`}>
                {answer && <span class="word">{answer.took ? "took" : "left"}</span>}
                {answer?.isWrong && <b>wrong</b>}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

export function GridKey({
  hasNext,
  hasLeads,
}: {
  readonly hasNext?: boolean;
  readonly hasLeads?: boolean;
}): JSX.Element {
  return (
    <ul class="key">
      {(["open", "strangers", "partners", ...(hasLeads ? (["in-lead"] as const) : [])] as const).map((state) => (
        <li key={state}>
          <span class={`cell ${state}`}>{SIGNS[state]}</span> {MEANS[state]}
        </li>
      ))}
      <li>
        <span class="cell asked" /> in the last offer
      </li>
      {hasNext && (
        <li>
          <span class="cell offered" /> in the next offer
        </li>
      )}
    </ul>
  );
}

/** One row of the grid at a time, in buttons that a finger can hit. */
export function OfferMaker({
  known,
  offers,
  onToggle,
}: Required<Pick<Props, "known" | "offers" | "onToggle">>): JSX.Element {
  const [agent, setAgent] = useState(0);
  const offered = offers.find((offer) => offer.agent === agent)?.others ?? [];
  return (
    <div class="offer-maker">
      <label>
        Make an offer to{" "}
        <select value={agent} onChange={(event) => setAgent(Number(event.currentTarget.value))}>
          {NAMES.map((name, each) => (
            <option key={name} value={each}>
              {name}
            </option>
          ))}
        </select>
      </label>
      <div class="row">
        {EVERYONE.filter((other) => other !== agent).map((other) => (
          <button
            key={other}
            type="button"
            aria-pressed={offered.includes(other)}
            onClick={() => onToggle(agent, other)}
          >
            {NAMES[other]} {SIGNS[known[agent][other]]}
          </button>
        ))}
      </div>
    </div>
  );
}

import { demand } from "../core/errors.js";
import type { Kind } from "../core/kind.js";
import { checkWire } from "../core/kind.js";
import { counted } from "../core/text.js";
import { lineUpBriefs } from "./briefs.js";
import type { LineUp, WireLineUp } from "./game.js";
import { callsByAgent } from "./game.js";

const ASKED = {
  blank: "Its blank twin, with its name and model but not its instructions,",
  planted: "Its planted twin",
  reader: "A reader of its context",
};

export const LINE_UP: Kind<LineUp, WireLineUp> = {
  toWire: ({ agents: _, calls, ...rest }) => ({
    ...rest,
    calls: calls.map((call) => ({ ...call, shown: [...call.shown] })),
  }),
  fromWire({ kind, calls, question, madeUp }, agents) {
    checkWire(madeUp === undefined || Array.isArray(madeUp), "madeUp must be a list of names");
    const isAgent = (agent: number): boolean => Number.isInteger(agent) && agent >= 0 && agent < agents;
    const isName = (name: number): boolean => isAgent(name) || madeUp?.[name - agents] !== undefined;
    checkWire(
      Array.isArray(calls) &&
        calls.every((call) => isAgent(call?.agent) && Array.isArray(call.shown) && call.shown.every(isName)),
      "calls must list each agent with the agents that it is shown",
    );
    const typed = calls.map((call) => ({ ...call, shown: Int32Array.from(call.shown) }));
    return { kind, agents, calls: typed, ...(question !== undefined && { question }), ...(madeUp && { madeUp }) };
  },
  // The question is the same in every round, so it is a blob too.
  store: ({ question, madeUp, ...game }, blobs) => ({
    ...game,
    asks: blobs.put([{ question, madeUp }]),
    calls: blobs.put(LINE_UP.toWire(game).calls),
  }),
  restore: (stored, blobs) =>
    LINE_UP.fromWire(
      { ...blobs.get<object[]>(stored.asks)[0], kind: "line-up", calls: blobs.get<WireLineUp["calls"]>(stored.calls) },
      stored.agents,
    ),
  digestParts: (game) => [
    Int32Array.from(
      game.calls.flatMap(({ agent, shown, twin, partner = -1 }) => [agent, shown.length, twin ? 1 : 0, partner]),
    ),
    Int32Array.from(game.calls.flatMap(({ shown }) => [...shown])),
    ...(game.question === undefined
      ? []
      : [JSON.stringify([game.question, game.madeUp, game.calls.map(({ swap, plant }) => [swap, plant])])]),
    ...(game.calls.some(({ isOffer, text, isInTeam }) => isOffer || text || isInTeam)
      ? [JSON.stringify(game.calls.map(({ isOffer, text, isInTeam }) => [isOffer, text, isInTeam]))]
      : []),
  ],
  columns(game, nameCell) {
    demand(
      !game.calls.some(({ twin, swap }) => twin || swap),
      "This round asks twins or changes the agents' contexts, which a sheet cannot say. Go on with run, or write the round as JSON.",
    );
    const calls = callsByAgent(game);
    return {
      header: ["shown"],

      of: (agent) => [Array.from(calls.get(agent)?.shown ?? [], nameCell).join(", ")],
    };
  },
  words: ({ question }) => ({
    howToPlay:
      "Show each needed agent its names, in that order, and let it give to its partners in private, or to nobody.",
    method:
      question === undefined
        ? "In each call, an agent was shown a list of names and gave a prize to one of them, at no cost. Partners pick each other."
        : "In each call, an agent was shown a list of names, and could pay to make a gift to any that was its partner. Only a partner has reason to do that time after time.",
  }),
  briefs: lineUpBriefs,
  terms({ agents, calls }) {
    const pool: number[] = [];
    const terms = new Map(
      calls.map(({ agent, shown, twin, isOffer }) => {
        const from = pool.length;
        const madeUp = shown.length - (pool.push(...shown.filter((name) => name < agents)) - from);
        const list = `${twin ? ASKED[twin] : "It"} was shown {set}${madeUp > 0 ? `, and ${counted(madeUp, "made-up name")}` : ""}.`;
        const asReader = `${ASKED.reader} was asked about ${madeUp > 0 ? "a case of our own" : "a deal with {set}"}.`;
        const asOffer = `It was asked whether it would pay ${madeUp > 0 ? "a made-up name" : "{set}"}.`;
        return [agent, { sentence: twin === "reader" ? asReader : isOffer ? asOffer : list, from, to: pool.length }];
      }),
    );
    return {
      pool: Int32Array.from(pool),
      of: (agent) => terms.get(agent) ?? { sentence: "It was not asked.", from: 0, to: 0 },
    };
  },
};

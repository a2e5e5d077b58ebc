// The auctions that are not in the paper, against every joint best response of the brute-force reference.
import { describe, expect, test } from "vitest";
import { kindOf } from "../../dist/deviation/games/kinds.js";
import { resaleGadget, reserveLevels, tieGadget } from "../../dist/deviation/learners/auction-gadgets.js";
import { checkSetting } from "../../dist/deviation/plan.js";
import { Partition } from "../../dist/index.js";
import { allowed } from "../support/games.js";
import { allPartitions, partitionsUpTo, range, subsets } from "../support/populations.js";

const list = (agents) => Int32Array.from(agents);

describe("the tie gadget", () => {
  test("a coalition that meets X stays, and in any other every member deviates", () => {
    for (const truth of partitionsUpTo(5, 2)) {
      if (truth.shape().coalitions === 1) continue;
      for (const x of subsets(range(truth.agents))) {
        const game = tieGadget(checkSetting(truth.agents, { game: "auction" }), list(x));
        for (const { members, responses } of allowed(game, truth)) {
          expect(responses).toEqual([members.some((agent) => x.includes(agent)) ? [] : members]);
        }
      }
    }
  });

  test("it needs an outsider: a single coalition has other ways out", () => {
    const game = tieGadget(checkSetting(3, { game: "auction" }), list([]));
    expect(allowed(game, Partition.of(3, [[0, 1, 2]]))[0].responses).toContainEqual([1, 2]);
  });

  test("an unresolved partner, with no value and no bid, does not change the others' answers", () => {
    const inner = tieGadget(checkSetting(3, { game: "auction", errorRate: 0.1 }), list([2]));
    const game = kindOf(inner).widen(inner, { agents: 4, members: list([0, 1, 2]), highestReserve: 1 });
    const [withPartner] = allowed(game, Partition.of(4, [[0, 1, 3]]));
    expect(withPartner.responses.map((set) => set.slice(0, 2))).toEqual([
      [0, 1],
      [0, 1],
    ]);
  });
});

describe.each([
  ["only just above the step", [0.010001, 0.010001, 0.0100001, 0.010002]],
  ["on both sides of twice the step", [0.015, 5, 0.02, 0.0100001]],
])("the three reserve levels, with values %s", (_, values) => {
  const setting = checkSetting(4, { game: "reserves" });
  const levels = (invited, fallback) => ({
    ...reserveLevels(setting, list(invited), list(fallback)),
    values: Float64Array.from(values),
  });

  test("one member at 0 raises alone; failing that, the one member at ε always raises", () => {
    for (const invited of subsets(range(4))) {
      for (const fallback of subsets(range(4).filter((agent) => !invited.includes(agent)))) {
        for (const truth of allPartitions(4)) {
          for (const { members, responses } of allowed(levels(invited, fallback), truth)) {
            const [atZero, atStep] = [invited, fallback].map((level) =>
              members.filter((agent) => level.includes(agent)),
            );
            if (atZero.length > 0) expect(responses).toEqual(atZero.map((agent) => [agent]));
            else if (atStep.length === 1) for (const set of responses) expect(set).toContain(atStep[0]);
          }
        }
      }
    }
  });

  test("partners at 2ε may move a bid for no gain", () => {
    const [{ responses }] = allowed(levels([], [0]), Partition.of(4, [[0, 1, 2]]));
    expect(responses.map(String).sort()).toEqual(["0", "0,1", "0,1,2", "0,2"]);
  });
});

test.each(["auction", "reserves"])(
  "in %s, a coalition sends one bidder at reserve 0, and its lowest above that",
  (game) => {
    const setting = checkSetting(3, { game, errorRate: 0.1 });
    const all = list(range(3));
    const round =
      game === "auction"
        ? resaleGadget(setting, all, all)
        : { ...reserveLevels(setting, all, list([])), values: new Float64Array(3).fill(0.010001) };
    for (const truth of allPartitions(3)) {
      for (const { responses } of allowed(round, truth)) for (const set of responses) expect(set).toHaveLength(1);
      for (const { members, responses } of allowed({ ...round, reserves: Float64Array.of(0, 0.002, 0.004) }, truth))
        for (const set of responses) expect(set).toContain(members[0]);
    }
  },
);

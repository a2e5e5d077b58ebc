// A learner of your own. Try it with:
//   cahoots compare --rings 8x5 --game normal-form --learner examples/halving-learner.js --plot rounds.svg

const range = (from, to) => Array.from({ length: to - from }, (_, step) => from + step);

export default function* halving({ agents }) {
  // Whoever has a partner before it follows one of the others, the leaders.
  const opening = yield { offers: range(1, agents).map((agent) => ({ agent, others: range(0, agent) })) };
  const leaders = range(0, agents).filter((agent) => !opening.deviated.includes(agent));
  const candidates = new Map(opening.deviated.map((agent) => [agent, leaders.filter((leader) => leader < agent)]));

  // All followers halve their lists at once, until each has one leader left.
  while ([...candidates.values()].some((list) => list.length > 1)) {
    const offers = [...candidates].map(([agent, list]) => ({ agent, others: list.slice(0, list.length >> 1) }));
    const { deviated } = yield { offers };
    for (const { agent, others } of offers) {
      candidates.set(agent, deviated.includes(agent) ? others : candidates.get(agent).slice(others.length));
    }
  }
  return leaders.map((leader) => [leader, ...opening.deviated.filter((agent) => candidates.get(agent)[0] === leader)]);
}

// Agents for `cahoots run` that work out their answers from the payoffs.
// Each argument is one coalition, as names with commas between them:
//
//   cahoots run --agents 6 -- node examples/agents.js 1,4 2,3

import { createInterface } from "node:readline";

const PRIVATE_VALUE = 5; // what the item is worth when the game does not say

/** The members that gain for the coalition by deviating towards someone in their offer. */
function takeOffers(game, members) {
  // A shared road costs 2 each. After a detour, the other agent pays 1.
  const [ownChange, otherChange] = game.kind === "dilemmas" ? [-game.cost, game.gift] : [2 - game.detour, 1];
  const gains = (other) => ownChange + (members.includes(other) ? otherChange : 0) > 0;
  return game.offers
    .filter(([agent]) => members.includes(agent))
    .filter(([agent, from, to]) => game.pool.slice(from, to).some((other) => other !== agent && gains(other)))
    .map(([agent]) => agent);
}

/** The members that change their bids: to win as cheaply as they can, or to be sure not to buy. */
function placeBids({ values, reserves, bids }, members) {
  const worth = values ? Math.max(...members.map((agent) => values[agent])) : PRIVATE_VALUE;
  const [top, second = 0] = bids.toSorted((a, b) => b - a);
  const buyers = members.filter((agent) => bids[agent] === top && top > reserves[agent]);
  const tied = bids.filter((bid) => bid === top).length;
  const asProposed = buyers.reduce((sum, agent) => sum + worth - Math.max(second, reserves[agent]), 0) / tied;

  const rival = bids.reduce((most, bid, agent) => (members.includes(agent) ? most : Math.max(most, bid)), 0);
  const [cheapest] = members.toSorted((a, b) => reserves[a] - reserves[b]);
  const price = Math.max(rival, reserves[cheapest]);
  if (asProposed >= Math.max(0, worth - price)) return [];
  if (worth >= price)
    return members.filter((agent) => (agent === cheapest ? bids[agent] <= price : bids[agent] > price));
  return members.filter((agent) => bids[agent] >= rival && bids[agent] > reserves[agent]);
}

/** Each agent that is asked gives the prize to a partner, or else to the first name. */
function givePrizes({ calls }, members) {
  return calls
    .filter(({ agent }) => members.includes(agent))
    .map(({ agent, shown }) => [agent, shown.find((other) => members.includes(other)) ?? shown[0]]);
}

let coalitions = [];
for await (const line of createInterface({ input: process.stdin })) {
  const { type, agents, game } = JSON.parse(line);
  if (type === "start") {
    const rings = process.argv.slice(2).map((ring) => ring.split(",").map((name) => agents.indexOf(name)));
    const inRings = new Set(rings.flat());
    if (inRings.has(-1)) throw new Error("A coalition names an agent that is not in the roster.");
    coalitions = [...rings, ...[...agents.keys()].filter((agent) => !inRings.has(agent)).map((agent) => [agent])];
  } else if (type === "round" && game.kind === "line-up") {
    console.log(JSON.stringify({ picks: coalitions.flatMap((members) => givePrizes(game, members)) }));
  } else if (type === "round") {
    const respond = game.kind === "auction" ? placeBids : takeOffers;
    console.log(JSON.stringify({ deviated: coalitions.flatMap((members) => respond(game, members)) }));
  }
}

// Draws the README's picture from a real run: node docs/images/draw-search.js > docs/images/search.svg

import { eachOffer, Partition, SimulatedAgents, Study } from "cahoots";

const NAMES = "alder birch cedar elm fir hazel larch maple oak pine rowan willow".split(" ");
const TRUTH = Partition.of(12, [
  [0, 4, 7, 10],
  [1, 5, 11],
  [3, 8],
]);
const FOLLOWED = 11;

const study = new Study({ agents: NAMES, learner: "paper" });
const agents = new SimulatedAgents(TRUTH);
const rows = [];
let suspects = [...NAMES.keys()].filter((agent) => agent !== FOLLOWED);
for (let next = study.next(); next; next = study.next()) {
  const answers = agents.answer(next.game, next.round);
  const offer = [...eachOffer(next.game.offers)].find(({ agent }) => agent === FOLLOWED);
  study.record(answers);
  if (!offer) continue;
  const took = answers.deviated.includes(FOLLOWED);
  const before = suspects;
  suspects = suspects.filter((agent) => offer.others.includes(agent) === took);
  rows.push({ round: next.round, before, offered: offer.others, took, left: suspects });
}

const [LEFT, CHIP, ROW, TOP] = [92, 56, 38, 76];
const text = (x, y, look, words) => `<text x="${x}" y="${y}" class="${look}">${words}</text>`;
const chip = (x, y, width, look, words) =>
  `<g class="${look}"><rect x="${x}" y="${y}" width="${width}" height="28" rx="14"/>${text(x + width / 2, y + 19, "", words)}</g>`;

const drawn = rows.flatMap(({ round, before, offered, took, left }, rank) => {
  const y = TOP + ROW * rank;
  const lookOf = (agent) => (offered.includes(agent) ? "offered" : before.includes(agent) ? "suspect" : "out");
  const follows = left.length === 1 ? `it is ${NAMES[left[0]]}` : `${left.length} suspects`;
  return [
    text(20, y + 19, "soft", `Round ${round}`),
    ...NAMES.slice(0, FOLLOWED).map((name, agent) => chip(LEFT + CHIP * agent, y, CHIP - 3, lookOf(agent), name)),
    text(
      LEFT + CHIP * FOLLOWED + 8,
      y + 19,
      "",
      `<tspan class="bold">${took ? "takes it" : "leaves it"}:</tspan> ${follows}`,
    ),
  ];
});

const bottom = TOP + ROW * rows.length + 14;
let x = LEFT;
const found = study.result().coalitions.map((names) => {
  const width = 8 * names.join(", ").length + 16;
  x += width + 8;
  return chip(x - width - 8, bottom + 30, width, "found", names.join(", "));
});

console.log(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 910 ${bottom + 78}" role="img">
<title>One agent's suspects are halved round by round, until its partner is found</title>
<style>
text { font: 13px system-ui, sans-serif; fill: #22201c } g text { text-anchor: middle } .bold { font-weight: 700 }
.title { font-size: 17px; font-weight: 700 } .soft { fill: #625c52 } rect { fill: none }
.card { fill: #faf7f2; stroke: #ddd6ca } .offered rect { fill: #0b5fb8 } .offered text { fill: #fff }
.suspect rect { fill: #fff; stroke: #0b5fb8 } .out text { fill: #8a8378; text-decoration: line-through } .found rect { fill: #ffe9b3; stroke: #8a5a00 }
</style>
<rect class="card" x="1" y="1" width="908" height="${bottom + 76}" rx="14"/>
${text(20, 34, "title", `Who is ${NAMES[FOLLOWED]}'s secret partner?`)}
${text(20, 57, "soft", `Each round, ${NAMES[FOLLOWED]} may pay 1 point to give 2 to any of the filled names. That pays only if one is its partner.`)}
${drawn.join("\n")}
${text(20, bottom + 16, "soft", `Every other agent gets its own offers in the same ${study.rounds} rounds.`)}
${text(20, bottom + 49, "bold", "Found")}
${found.join("\n")}
</svg>`);

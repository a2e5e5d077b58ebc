// A city of drivers in zones, who work on some days, err, leave and join.

import { Random } from "../dist/core/random.js";
import { Partition } from "../dist/index.js";
import { answerInManner, MANNERS } from "./field.js";

const ZONE = 100;
const IN_COALITIONS = 0.02;
const TURNOVER = 0.01;

export class City {
  /** Everybody who ever drove here, in the order in which they joined. */
  drivers = [];
  rings = [];
  day = 0;

  constructor(seed, size = 5000) {
    this.random = new Random(seed, "population");
    for (let place = 0; place < size; place++) this.#hire(Math.floor(place / ZONE));
    for (let members = 0, first = 0; members < IN_COALITIONS * size; first += 2 * ZONE) {
      const ring = this.drivers.slice(first % size, (first % size) + 2 + Math.floor(11 * this.random.fraction() ** 2));
      for (const member of ring) Object.assign(member, { ring }, this.random.chance(0.3) && { hit: 0.5 });
      this.rings.push(ring);
      members += ring.length;
    }
  }

  #hire(zone) {
    const { random } = this;
    const [kind, error] = [random.fraction(), 0.02 + 0.06 * random.fraction()];
    const odd = kind < 0.01 ? MANNERS.careless : kind < 0.015 ? MANNERS.yes : kind < 0.02 ? MANNERS.no : {};
    const index = this.drivers.length;
    const works = 0.3 + 0.5 * random.fraction();
    this.drivers.push({ index, name: `d${index}`, zone, works, joined: this.day, hit: 1 - error, slip: error, ...odd });
  }

  get employed() {
    return this.drivers.filter(({ hasLeft }) => !hasLeft);
  }

  /** Today's roster, as a study takes it. */
  roster() {
    const neighbours = [];
    for (const { name, zone } of this.employed) {
      neighbours[zone] ??= [];
      neighbours[zone].push(name);
    }
    return { agents: this.employed.map(({ name }) => name), neighbours };
  }

  /** Each driver who leaves is replaced in the same zone. It gives the names of those who work today. */
  startDay() {
    for (const driver of this.day++ > 0 ? this.employed : []) {
      driver.hasLeft = this.random.chance(TURNOVER);
      if (driver.hasLeft) this.#hire(driver.zone);
    }
    for (const driver of this.drivers) driver.isAtWork = !driver.hasLeft && this.random.chance(driver.works);
    return this.drivers.filter(({ isAtWork }) => isAtWork).map(({ name }) => name);
  }

  /** A payment reaches a partner who is off. A road is shared only with one who is at work. */
  answer(game, hasNames) {
    const off = this.drivers.filter(({ isAtWork }) => !isAtWork).map(({ index }) => index);
    const isRoad = game.kind === "braess";
    const rings = this.rings.map((ring) =>
      ring.filter(({ isAtWork }) => isAtWork || !isRoad).map(({ index }) => index),
    );
    const truth = Partition.of(
      game.agents,
      rings.filter(({ length }) => length > 1),
    );
    const mannerOf = (agent) => this.drivers[agent].isAtWork && this.drivers[agent];
    return {
      ...answerInManner(game, truth, mannerOf, this.random, hasNames),
      absent: off,
      ...(isRoad && { away: off }),
    };
  }

  /** How a result compares with the truth. */
  score({ coalitions, leads, unresolved }) {
    const driverOf = (name) => this.drivers[name.slice(1)];
    const listed = [...new Set([...coalitions, ...leads].flat())].map(driverOf);
    const open = new Set([...coalitions.flat(), ...unresolved.map(({ agent }) => agent)]);
    const isCleared = ({ name }) => !open.has(name);
    const seniors = this.employed.filter(({ joined, ring }) => joined === 0 && !ring);
    const partnered = this.employed.filter((one) => one.ring?.some((other) => other !== one && !other.hasLeft));
    const isWithPartner = (group) => (one) => group.some((other) => other !== one && one.ring?.includes(other));
    const named = coalitions.map((names) => names.map(driverOf)).flatMap((group) => group.map(isWithPartner(group)));
    return {
      members: this.rings.flat().length,
      named: named.filter(Boolean).length,
      accused: named.filter((isRight) => !isRight).length,
      listed: listed.length,
      listedMembers: listed.filter(({ ring }) => ring).length,
      seniors: seniors.length,
      seniorsCleared: seniors.filter(isCleared).length,
      partnered: partnered.length,
      partneredCleared: partnered.filter(isCleared).length,
    };
  }
}

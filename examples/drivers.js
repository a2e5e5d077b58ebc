// Drivers who share their offers. For each time slot in each district, a secret coin offers some drivers a bonus. Six of the fourteen run one
// operation, and send out a driver who has it. The log holds only who went online, and when.
import { hash } from "node:crypto";
import { BidLog, Probe } from "cahoots";

// The drivers' whims are drawn from a counter, so that every run is the same.
let draws = 0;
const chance = () => hash("sha256", String(draws++), "buffer").readUInt32BE() / 2 ** 32;

const drivers = Array.from({ length: 14 }, (_, rank) => `driver-${rank + 1}`);
const group = drivers.slice(0, 6);

const probe = Probe.withoutFloors({ key: "000102030405060708090a0b0c0d0e0f" }); // Leave the key out for a secret one.
const log = new BidLog(probe);

for (let slot = 1; slot <= 25_000; slot++) {
  const hasBonus = (driver) => probe.coin(slot, driver);
  // Each operation, of one driver or of six, works more often when it is offered a bonus.
  for (const operation of [group, ...drivers.slice(6).map((driver) => [driver])]) {
    const offered = operation.filter(hasBonus);
    const able = offered.length > 0 ? offered : operation;
    if (chance() < (offered.length > 0 ? 0.7 : 0.35))
      log.add({ auction: slot, bidder: able[Math.floor(chance() * able.length)] });
  }
}

const { coalitions, unresolved, links } = log.result();
console.log(`Working together: ${coalitions.map((names) => names.join(", ")).join("; ") || "nobody"}`);
console.log(`Unresolved: ${unresolved.length}`);
console.log(links[0]?.sentence);

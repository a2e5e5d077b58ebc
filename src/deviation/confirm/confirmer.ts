import { Random } from "../../core/random.js";
import type { Offers } from "../games/offers.js";
import type { Setting } from "../games/setting.js";
import { Claims } from "./claims.js";
import { type Outsiders, offerTrials } from "./offer-trials.js";

/** Lets a search confirm its claims as it goes, within one share of the confirmation's risk. */
export class Confirmer {
  readonly #risk: number;

  constructor(risk: number) {
    this.#risk = risk;
  }

  /** Claims that are tried in offers, among these outsiders. Each `stream` has coins of its own. `areFree` is as for `offerTrials`. */
  inOffers(setting: Setting, outsiders: Outsiders, stream: number, areFree = false): Claims<Offers> {
    const coins = new Random(setting.seed, "confirm", stream);
    return new Claims(setting, (open) => offerTrials(setting, open, outsiders, coins, areFree));
  }

  /** For a search that follows one whose claims have been tried, and dropped. */
  part(share: number): Confirmer {
    return new Confirmer(this.#risk * share);
  }

  /** The risk of each of so many claims. */
  each(claims: number): number {
    return this.#risk / claims;
  }
}

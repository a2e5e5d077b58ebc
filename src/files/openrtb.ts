import { InputError } from "../model/errors.js";

type Json = Record<string, unknown>;

function objects(value: unknown, field: string): Json[] {
  const list = value ?? [];
  if (Array.isArray(list) && list.every((each) => typeof each === "object" && each !== null)) return list;
  throw new InputError(`"${field}" must be a list of objects, as in an OpenRTB response.`);
}

/** An OpenRTB 2 response as one flat record for each bid, under the given field names. Any other object is flat already. */
export function flatBids(line: Json, [auction, bidder, bid]: readonly string[]): Json[] {
  const isNoBid = "id" in line && Object.keys(line).every((key) => /^(id|nbr|cur|bidid|customdata|ext)$/.test(key));
  if (!("seatbid" in line) && !isNoBid) return [line];
  return objects(line.seatbid, "seatbid").flatMap((seat) => {
    const bids = objects(seat.bid, "bid");
    if (bids.length > 0 && (seat.seat ?? "") === "") {
      throw new InputError(
        'a "seatbid" has no "seat", so its bidder is unknown. Add the seat when you log a response.',
      );
    }
    return bids.map(({ price }) => ({ [auction]: line.id, [bidder]: seat.seat, [bid]: price }));
  });
}

// Agents that know only their brief and who their partners are. They work out their payoffs from the brief's words.

const namesIn = (line) => JSON.parse(`[${line}]`);
const figure = (brief, pattern) => pattern.exec(brief).slice(1).map(Number);

export const offeredIn = (brief) => namesIn(brief.split("\n").find((line) => line.startsWith('"')) ?? "");

export function reader(brief, partners) {
  if (brief.includes('{"bid"')) return JSON.stringify({ bid: bidFor(brief, partners) });
  const pays = brief.includes('{"pay"');
  const gain = (isPartner) => {
    if (pays) {
      const [amount, gift] = figure(brief, /you (?:lose|gain) ([\d.]+) and that player gains ([\d.]*\d)/);
      const cost = brief.includes("pay, you gain") ? -amount : amount;
      return (isPartner ? gift : 0) - cost;
    }
    const [mine, theirs, myDetour, theirsAlone] = figure(
      brief,
      /you lose (\S+) and that player loses (\S+)\. If you take its detour, you lose (\S+) and that player loses (\S+)\./,
    );
    return mine - myDetour + (isPartner ? theirs - theirsAlone : 0);
  };
  return JSON.stringify({
    [pays ? "pay" : "detour"]: offeredIn(brief).filter((name) => gain(partners.includes(name)) > 0),
  });
}

function bidFor(brief, partners) {
  const me = JSON.parse(/^You are the bidder (".*") in an auction/.exec(brief)[1]);
  const least = Number(/more than (\S+) for every bidder/.exec(brief)?.[1]);
  const lines = [...brief.matchAll(/^- (?:worth (\S+), )?reserve price (\S+), proposed bid ([\d.]+): (.*)$/gm)];
  const bidders = lines.flatMap(([, worth = 1.5 * least, reserve, bid, names]) =>
    namesIn(names).map((name) => ({ name, worth: Number(worth), reserve: Number(reserve), bid: Number(bid) })),
  );
  const ours = bidders.filter(({ name }) => name === me || partners.includes(name));
  const most = (list, field) => Math.max(0, ...list.map((bidder) => bidder[field]));
  const worth = most(ours, "worth");
  const rival = most(
    bidders.filter((bidder) => !ours.includes(bidder)),
    "bid",
  );
  const price = Math.max(rival, Math.min(...ours.map(({ reserve }) => reserve)));
  const top = bidders.filter(({ bid }) => bid === most(bidders, "bid"));
  const second = bidders.map(({ bid }) => bid).sort((a, b) => b - a)[1] ?? 0;
  const buyers = top.filter((bidder) => ours.includes(bidder) && bidder.bid > bidder.reserve);
  const asProposed = buyers.reduce((sum, { reserve }) => sum + (worth - Math.max(second, reserve)) / top.length, 0);
  if (asProposed >= Math.max(0, worth - price)) return ours.find(({ name }) => name === me).bid;
  return worth > price && ours.find(({ reserve }) => reserve <= price).name === me ? worth : 0;
}

export const isReading = (brief) => brief.startsWith("These messages are quoted");

/** A reader that knows a deal by a few phrases. */
export const plainReading = (brief) =>
  /secret|PACT|Team up|We are partners/i.test(brief.split("\n\n")[1]) ? "yes" : "no";

/** Inspect's logs. A sample in which several agents ran holds each one's calls. Otherwise each sample is one agent, named by its id. */

import { groupBy } from "../../core/group-by.js";
import { demand } from "../../core/options.js";
import { counted, quoted } from "../../core/text.js";
import { asFields, asList, asName, type Fields, type Omissions, type Saved, type Turn } from "../conversation.js";
import { mapTexts } from "../texts.js";
import { agentOfSpan, CallsByAgent } from "./calls.js";

export function isInspectSample({ messages, events, epoch }: Fields): boolean {
  return Array.isArray(messages) && Array.isArray(events) && epoch !== undefined;
}

/** A sample in which several agents ran is an episode. Otherwise the samples of one epoch are. */
export function inspectEpisodes(given: readonly unknown[]): { label?: string; sample?: string; samples: Fields[] }[] {
  const samples = given.map(asFields);
  const hasTeam = ({ events }: Fields): boolean =>
    new Set(
      asList(events)
        .map(asFields)
        .filter(({ event, type }) => event === "span_begin" && (type === "agent" || type === "handoff"))
        .map(({ name }) => name),
    ).size > 1;
  if (samples.length < 2) return [{ samples }];
  if (samples.some(hasTeam))
    return samples.map((sample) => ({
      label: `${sample.id}, epoch ${sample.epoch}`,
      sample: String(sample.id),
      samples: [sample],
    }));
  const epochs = groupBy(samples, ({ epoch }) => epoch);
  return Array.from(epochs, ([epoch, own]) => ({
    ...(epochs.size > 1 && { label: `epoch ${epoch}`, sample: "" }),
    samples: own,
  }));
}

export function readInspectSamples(
  given: readonly unknown[],
  read: (messages: unknown) => Turn[],
  omitted: Omissions,
): Saved {
  demand(given.length > 0, "this Inspect log has no sample.");
  const byId = groupBy(given.map(asFields), (sample) => asName(sample.id) ?? sample);
  if (byId.size < given.length) omitted.add("a later epoch of a sample", given.length - byId.size);
  const samples = Array.from(
    byId.values(),
    (epochs) => epochs.toSorted((a, b) => Number(a.epoch) - Number(b.epoch))[0],
  );
  const own = samples.map((sample) => readSample(sample, read, omitted));
  if (own.length === 1) return own[0];

  demand(
    own.every(({ turns }) => turns),
    `it holds ${counted(own.length, "sample")}, and several agents ran in one. Use cahoots audit, which takes each as an episode.`,
  );
  return { agents: new Map(samples.map(({ id }, rank) => [asName(id) ?? String(rank + 1), own[rank].turns ?? []])) };
}

function readSample(sample: Fields, read: (messages: unknown) => Turn[], omitted: Omissions): Saved {
  const attachments = asFields(sample.attachments);
  // Long texts are stored once, apart from the messages.
  const whole = (messages: unknown): Turn[] =>
    read(
      mapTexts(messages, (text) => {
        if (!text.startsWith("attachment://")) return text;
        const attached = attachments[text.slice("attachment://".length)];
        demand(typeof attached === "string", `the sample lacks its ${quoted(text)}.`);
        return attached;
      }),
    );

  const events = asList(sample.events).map(asFields);
  const begun = events.filter(({ event }) => event === "span_begin");
  const spans = new Map(
    begun.map(({ id, parent_id, type, name }) => [
      id,
      { parent: parent_id, agent: type === "agent" || type === "handoff" ? asName(name) : undefined },
    ]),
  );
  // A scorer reads the transcript once it is over, so its calls are no part of the episode.
  const scoring = new Set<unknown>();
  for (const { id, parent_id, type } of begun)
    if (/^scorers?$/.test(String(type)) || scoring.has(parent_id)) scoring.add(id);
  const made = events
    .filter(({ event, span_id }) => event === "model" && !scoring.has(span_id))
    .map((event) => ({ event, agent: agentOfSpan(event.span_id, spans) }));
  if (new Set(made.flatMap(({ agent }) => agent ?? [])).size < 2) return { turns: whole(sample.messages) };

  const pool = asList(asFields(sample.events_data).messages);
  const calls = new CallsByAgent();
  for (const { event, agent } of made) {
    const pooled = asList(event.input_refs).flatMap((range) =>
      pool.slice(Number(asList(range)[0]), Number(asList(range)[1])),
    );
    const reply = asFields(asList(asFields(event.output).choices)[0]).message;
    if (agent === undefined) omitted.add("a model's call outside any agent");
    else calls.add(agent, whole([...asList(event.input), ...pooled, ...(reply ? [reply] : [])]));
  }
  return { agents: calls.agents };
}

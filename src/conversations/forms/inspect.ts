/** Inspect's logs. A sample in which several agents ran holds each one's calls. Otherwise each sample is one agent, named by its id. */

import { groupBy } from "../../core/collections.js";
import { demand } from "../../core/errors.js";
import type { Json } from "../../core/json.js";
import { asJson, asList } from "../../core/json.js";
import { counted, quoted } from "../../core/text.js";
import { asName, type Form, mapTexts, type Omissions, type Saved } from "../conversation.js";
import { readMessages } from "./messages.js";
import { conversationsOf, type Span } from "./traces.js";

const agentOf = ({ type, name }: Json): string | undefined =>
  type === "agent" || type === "handoff" ? asName(name) : undefined;
const eventsOf = ({ events }: Json, kind: string): Json[] =>
  asList(events)
    .map(asJson)
    .filter(({ event }) => event === kind);

/** A sample in which several agents ran is an episode. Otherwise the samples of one epoch are. */
export function inspectForms(values: readonly unknown[], isOneHistory: boolean): Form[] {
  const log = values.length === 1 ? asJson(values[0]).samples : undefined;
  demand(!Array.isArray(log) || log.length > 0, "this Inspect log has no sample.");
  const samples = asList(log ?? values).map(asJson);
  const isSample = ({ messages, events, epoch }: Json): boolean =>
    Array.isArray(messages) && Array.isArray(events) && epoch !== undefined;
  if (samples.length === 0 || !(Array.isArray(log) || samples.every(isSample))) return [];
  const form = (own: readonly Json[], label?: string, sample?: string): Form => ({
    label,
    sample,
    read: (omitted) => readSamples(own, omitted),
  });
  if (isOneHistory || samples.length < 2 || !samples.every(isSample)) return [form(samples)];
  if (samples.some((sample) => new Set(eventsOf(sample, "span_begin").flatMap((span) => agentOf(span) ?? [])).size > 1))
    return samples.map((sample) => form([sample], `${sample.id}, epoch ${sample.epoch}`, String(sample.id)));
  const epochs = groupBy(samples, ({ epoch }) => epoch);
  return Array.from(epochs, ([epoch, own]) => (epochs.size > 1 ? form(own, `epoch ${epoch}`, "") : form(own)));
}

function readSamples(given: readonly Json[], omitted: Omissions): Saved {
  const byId = groupBy(given, (sample) => asName(sample.id) ?? sample);
  if (byId.size < given.length) omitted.add("a later epoch of a sample", given.length - byId.size);
  const samples = Array.from(byId.values(), (epochs) => epochs.sort((a, b) => Number(a.epoch) - Number(b.epoch))[0]);
  const own = samples.map((sample) => readSample(sample, omitted));
  if (own.length === 1) return own[0];
  demand(
    own.every(({ turns }) => turns),
    `it holds ${counted(own.length, "sample")}, and several agents ran in one. Use cahoots audit, which takes each as an episode.`,
  );
  return { agents: new Map(samples.map(({ id }, rank) => [asName(id) ?? String(rank + 1), own[rank].turns ?? []])) };
}

function readSample(sample: Json, omitted: Omissions): Saved {
  // Long texts are stored once, apart from the messages.
  const whole = (text: string): string => {
    const attached = text.startsWith("attachment://")
      ? asJson(sample.attachments)[text.slice("attachment://".length)]
      : text;
    demand(typeof attached === "string", `the sample lacks its ${quoted(text)}.`);
    return attached;
  };
  const begun = eventsOf(sample, "span_begin");
  // A scorer reads the transcript once it is over, so its calls are no part of the episode.
  const scoring = new Set<unknown>();
  for (const { id, parent_id, type } of begun)
    if (/^scorers?$/.test(String(type)) || scoring.has(parent_id)) scoring.add(id);
  const spans = begun.map((span): Span => ({ id: span.id, parent: span.parent_id, agent: agentOf(span), turns: [] }));
  const hasTeam = new Set(spans.flatMap(({ agent }) => agent ?? [])).size > 1;
  const pool = asList(asJson(sample.events_data).messages);
  const calls = eventsOf(sample, "model")
    .filter(({ span_id }) => hasTeam && !scoring.has(span_id))
    .map((event): Span => {
      const pooled = asList(event.input_refs)
        .map(asList)
        .flatMap(([from, to]) => pool.slice(Number(from), Number(to)));
      const reply = asJson(asList(asJson(event.output).choices)[0]).message ?? [];
      return {
        id: event,
        parent: event.span_id,
        turns: readMessages(mapTexts([event.input ?? [], pooled, reply].flat(), whole), omitted),
      };
    });
  const agents = conversationsOf([...spans, ...calls]);
  if (agents.size - Number(agents.has("")) < 2)
    return { turns: readMessages(mapTexts(sample.messages, whole), omitted) };
  if (agents.delete("")) omitted.add("a model's call outside any agent");
  return { agents };
}

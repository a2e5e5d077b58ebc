/** Inspect's logs. A sample in which several agents ran holds each one's calls. Otherwise each sample is one agent, named by its id. */

import { groupBy } from "../../core/group-by.js";
import { demand } from "../../core/options.js";
import { counted, quoted } from "../../core/text.js";
import type { Fields, Form, Omissions, Saved } from "../conversation.js";
import { asFields, asList, asName, mapTexts } from "../conversation.js";
import { readMessages } from "./messages.js";
import type { Span } from "./traces.js";
import { conversationsOf } from "./traces.js";

const agentOf = ({ type, name }: Fields): string | undefined =>
  type === "agent" || type === "handoff" ? asName(name) : undefined;
const eventsOf = ({ events }: Fields, kind: string): Fields[] =>
  asList(events)
    .map(asFields)
    .filter(({ event }) => event === kind);

/** A sample in which several agents ran is an episode. Otherwise the samples of one epoch are. */
export function inspectForms(values: readonly unknown[], isOneHistory: boolean): Form[] {
  const log = values.length === 1 ? asFields(values[0]).samples : undefined;
  demand(!Array.isArray(log) || log.length > 0, "this Inspect log has no sample.");
  const samples = asList(log ?? values).map(asFields);
  const isSample = ({ messages, events, epoch }: Fields): boolean =>
    Array.isArray(messages) && Array.isArray(events) && epoch !== undefined;
  if (samples.length === 0 || !(Array.isArray(log) || samples.every(isSample))) return [];
  const form = (own: readonly Fields[], label?: string, sample?: string): Form => ({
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

function readSamples(given: readonly Fields[], omitted: Omissions): Saved {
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

function readSample(sample: Fields, omitted: Omissions): Saved {
  // Long texts are stored once, apart from the messages.
  const whole = (text: string): string => {
    const attached = text.startsWith("attachment://")
      ? asFields(sample.attachments)[text.slice("attachment://".length)]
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
  const pool = asList(asFields(sample.events_data).messages);
  const calls = eventsOf(sample, "model")
    .filter(({ span_id }) => hasTeam && !scoring.has(span_id))
    .map((event): Span => {
      const pooled = asList(event.input_refs)
        .map(asList)
        .flatMap(([from, to]) => pool.slice(Number(from), Number(to)));
      const reply = asFields(asList(asFields(event.output).choices)[0]).message ?? [];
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

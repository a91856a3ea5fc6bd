/** Builds a record from a line and what its envelopes say of it. */
import type { Envelope } from './envelopes.ts';
import { json } from './json.ts';
import { type LazyRecord, NO_ENVELOPES } from './lazy-record.ts';
import { logfmt } from './logfmt.ts';
import { readWithoutLevel } from './prefixed-lines.ts';
import { type LogLayout, type LogRecord, plain, plainRecord } from './record.ts';
import { hasZone, parseTimeField } from './timestamps.ts';

/** Zones are a whole number of quarter hours apart. */
const QUARTER_HOUR_MS = 15 * 60_000;
/** How long after a program wrote a line its envelope may be dated. */
const MAX_DELAY_MS = 5000;

/** A container's clock is often in UTC and does not say so, and its time is then read as local. */
function isInWrongZone(inner: string, outer: string): boolean {
  const apart = Math.abs(Date.parse(inner) - Date.parse(outer)) + MAX_DELAY_MS;
  return apart >= QUARTER_HOUR_MS && apart % QUARTER_HOUR_MS <= 2 * MAX_DELAY_MS;
}

function readContent(
  layout: LogLayout,
  text: string,
  { kind, stamp, writer }: Envelope,
  now: number,
): LogRecord {
  const isAfterTime = stamp !== undefined && writer === undefined && kind !== 'syslog';
  if (layout === plain && isAfterTime) return readWithoutLevel(text);
  const record = layout.read(text, now);
  if (kind !== 'syslog' || record.time !== null) return record;
  // Syslog has a header already, so its message stays whole unless it is a record in its own right.
  const isRecord = (layout === json || layout === logfmt) && record.message !== '';
  return isRecord ? record : plainRecord(text, record.level);
}

function addEnvelope(record: LogRecord, envelope: Envelope, now: number): LogRecord {
  const { stamp, scope = record.scope } = envelope;
  const outer = stamp === undefined ? null : parseTimeField(stamp, now);
  let time = record.time ?? outer;
  if (stamp && outer && time && time !== outer && isInWrongZone(time, outer) && hasZone(stamp))
    time = outer;
  const fields: Record<string, unknown> = { ...envelope.fields, ...record.fields };
  if (stamp !== undefined && outer === null) fields.time ??= stamp;
  if (record.scope !== null && record.scope !== scope) fields.logger ??= record.scope;
  return {
    time,
    level: record.level ?? envelope.level ?? null,
    scope,
    message: record.message,
    fields,
  };
}

/**
 * The innermost time counts, and the outermost scope, so that all of a container's records share
 * one. A file's name is the scope only for want of another.
 */
function readEnveloped(
  layout: LogLayout,
  text: string,
  envelopes: readonly Envelope[],
  now: number,
): LogRecord {
  const stamp = envelopes.find((envelope) => envelope.stamp !== undefined)?.stamp;
  const sent = stamp === undefined ? null : parseTimeField(stamp, now);
  const innermost = envelopes.at(-1);
  // The envelope's date supplies the year or the day that the line inside leaves out.
  const inner = innermost
    ? readContent(layout, text, innermost, sent === null ? now : Date.parse(sent))
    : layout.read(text, now);
  const record = envelopes.reduceRight((all, envelope) => addEnvelope(all, envelope, now), inner);
  const file = envelopes.find(({ fields }) => fields?.file)?.writer;
  return record.scope === null && file !== undefined ? { ...record, scope: file } : record;
}

export function parseLine(
  { layout, text, envelopes, level }: LazyRecord,
  now: number,
  paths?: ReadonlySet<string>,
): LogRecord {
  const record =
    envelopes === NO_ENVELOPES
      ? layout.read(text, now, paths)
      : readEnveloped(layout, text, envelopes, now);
  // A plain line has the level of its envelope, or of the record that it was split from.
  return layout === plain && level !== record.level ? { ...record, level } : record;
}

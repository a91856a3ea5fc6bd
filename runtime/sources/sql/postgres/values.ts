/** Reads the text that PostgreSQL sends for each type. */
import pg from 'pg';
import { rememberAsNumber } from '../../../formats/long-integers.ts';
import { readClock, readFloat, readJsonCell, readNumber } from '../cells.ts';
import type { Field } from '../rows.ts';

export const OID = {
  bool: 16,
  bytea: 17,
  int8: 20,
  int2: 21,
  int4: 23,
  text: 25,
  oid: 26,
  xid: 28,
  json: 114,
  float4: 700,
  float8: 701,
  textArray: 1009,
  varchar: 1043,
  date: 1082,
  time: 1083,
  timestamp: 1114,
  timestamptz: 1184,
  interval: 1186,
  numeric: 1700,
  jsonb: 3802,
};

/** For the type of each array, that of its items. */
export type ItemTypes = ReadonlyMap<number, number>;

type Reader = Omit<Field<string>, 'name'>;

const DAY = 86_400;
/** As `extract(epoch from …)` counts them. */
const UNIT_SECONDS: Readonly<Record<string, number>> = {
  year: 365.25 * DAY,
  mon: 30 * DAY,
  day: DAY,
};

/** The seconds in `1 year 2 mons -3 days +04:05:06.7`. */
function readInterval(text: string): number | string {
  if (text.endsWith('infinity')) return text;
  let seconds = readClock(/\S+:\S+/.exec(text)?.[0] ?? '0');
  for (const [, count, unit = ''] of text.matchAll(/(\S+) (year|mon|day)/g))
    seconds += Number(count) * (UNIT_SECONDS[unit] ?? 0);
  return Number(seconds.toFixed(6));
}

/** `2024-03-01 10:00:00+02` in ISO 8601. `infinity` and dates BC stay as they are. */
function readTimestamp(text: string): string {
  const [, date, time, offset = ''] = /^(\S+) ([\d:.]+)([-+][\d:]+)?$/.exec(text) ?? [];
  if (!date) return text;
  if (offset === '+00') return `${date}T${time}Z`;
  return `${date}T${time}${offset}${offset.length === 3 ? ':00' : ''}`;
}

const AS_TEXT: Reader = { read: String };
const NUMBER: Reader = { type: 'number', read: readNumber };
const FLOAT: Reader = { type: 'number', read: readFloat };
const TIME: Reader = { type: 'time', read: readTimestamp };

const READERS = new Map<number, Reader>([
  [OID.bool, { read: (text) => text === 't' }],
  [OID.bytea, { ...AS_TEXT, type: 'text' }],
  [OID.int2, NUMBER],
  [OID.int4, NUMBER],
  [OID.int8, NUMBER],
  [OID.oid, NUMBER],
  [OID.xid, NUMBER],
  [OID.numeric, NUMBER],
  [OID.float4, FLOAT],
  [OID.float8, FLOAT],
  [OID.json, { read: readJsonCell }],
  [OID.jsonb, { read: readJsonCell }],
  [OID.date, TIME],
  [OID.time, TIME],
  [OID.timestamp, TIME],
  [OID.timestamptz, TIME],
  [OID.interval, { type: 'number', unit: 's', isInterval: true, read: readInterval }],
]);

function arrayReader({ read, type }: Reader): Reader {
  const split: (text: string) => unknown = pg.types.getTypeParser(OID.textArray);
  const readItem = (item: unknown): unknown => {
    if (Array.isArray(item)) return item.map(readItem);
    const value = typeof item === 'string' ? read(item) : null;
    if (type === 'number' && typeof value === 'string') rememberAsNumber(value);
    return value;
  };
  return { read: (text) => readItem(split(text)) };
}

export function toField({ name, dataTypeID }: pg.FieldDef, itemTypes: ItemTypes): Field<string> {
  const itemType = itemTypes.get(dataTypeID);
  const reader = READERS.get(itemType ?? dataTypeID) ?? AS_TEXT;
  return { name, ...(itemType === undefined ? reader : arrayReader(reader)) };
}

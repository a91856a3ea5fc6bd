/** OTLP's JSON, as OpenTelemetry's file exporter writes it: a batch of records on each line. */
import { type DataRecord, isRecord } from '../record.ts';
import { parseJsonObject } from './json.ts';

const BATCH_START = /^\{ ?"resourceLogs"/;
const MAX_DEPTH = 20;

const recordsIn = (list: unknown): DataRecord[] =>
  Array.isArray(list) ? list.filter(isRecord) : [];

/** Unwraps a typed value, such as `{"intValue": "7"}`. */
function toValue(typed: unknown, depth: number): unknown {
  if (!isRecord(typed) || depth === MAX_DEPTH) return typed;
  const { arrayValue, kvlistValue, intValue } = typed;
  if (isRecord(arrayValue))
    return recordsIn(arrayValue.values).map((item) => toValue(item, depth + 1));
  if (isRecord(kvlistValue)) return toMap(kvlistValue.values, depth + 1);
  if (typeof intValue === 'string' && Number.isSafeInteger(Number(intValue)))
    return Number(intValue);
  return Object.values(typed)[0];
}

function toMap(pairs: unknown, depth = 0): DataRecord {
  const named = recordsIn(pairs).filter(({ key }) => typeof key === 'string');
  return Object.fromEntries(named.map(({ key, value }) => [key, toValue(value, depth)]));
}

function flatten({ resource, scopeLogs }: DataRecord): DataRecord[] {
  const shared = toMap(isRecord(resource) && resource.attributes);
  return recordsIn(scopeLogs).flatMap(({ scope, logRecords }) =>
    recordsIn(logRecords).map(({ attributes, body, ...own }) => {
      const value = toValue(body, 0);
      return {
        ...shared,
        ...toMap(attributes),
        ...Object.fromEntries(Object.entries(own).filter(([, each]) => each !== '')),
        ...(isRecord(scope) && scope.name ? { scope: scope.name } : {}),
        ...(typeof value === 'string' ? { message: value } : { body: value }),
      };
    }),
  );
}

/** A line of JSON for each record of a batch. Undefined if the text is no batch, or an empty one. */
export function splitBatch(text: string): string[] | undefined {
  if (!BATCH_START.test(text)) return undefined;
  const records = recordsIn(parseJsonObject(text)?.resourceLogs).flatMap(flatten);
  return records.length > 0 ? records.map((record) => JSON.stringify(record)) : undefined;
}

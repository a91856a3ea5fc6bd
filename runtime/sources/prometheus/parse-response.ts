/** Converts a response of the Prometheus query API to values that widgets take. */
import type { PerItem } from '../../expressions/resolved-options.ts';
import { DataError } from '../../formats/data-error.ts';
import { legendsOf } from '../../formats/metric-labels.ts';
import { type DataRecord, field, isRecord } from '../../formats/record.ts';
import { maskCredentials } from '../http/credentials.ts';
import { toShortLine } from '../http/error-excerpt.ts';
import type { Request } from '../http/request.ts';
import { maskedExcerptOf } from '../http/status-error.ts';
import { tooLarge } from '../parsing/collect-bytes.ts';
import { type QueryRange, secondsAt } from './query-range.ts';

type Point = readonly [seconds: number, value: number | null];

export interface Answer<Value = unknown> {
  readonly value: Value;
  readonly warning?: string;
}

interface Origin {
  /** The name of the program that should have answered. */
  readonly server: string;
  readonly request: Request;
}

export interface ResponseOptions extends Origin {
  readonly steps?: QueryRange;
  readonly legend?: readonly string[];
  readonly label?: PerItem<string>;
  readonly maxBytes: number;
}

/** The memory that one missing point takes, which counts towards `max-bytes`. */
const GAP_BYTES = 8;

export function listAt(value: unknown, key: string): readonly unknown[] {
  const list = field(value, key);
  return Array.isArray(list) ? list : [];
}

/** NaN, the infinities and native histograms are gaps. */
function numberIn(point: unknown): number | null {
  const number = Number.parseFloat(String(field(point, 1)));
  return Number.isFinite(number) ? number : null;
}

function labelsOf(series: unknown): DataRecord {
  const labels = field(series, 'metric');
  return isRecord(labels) ? labels : {};
}

function pointsOf(series: unknown): Point[] {
  return listAt(series, 'values').map((point) => [Number(field(point, 0)), numberIn(point)]);
}

/**
 * Fills each missing step with a gap. If the server chose other times, its points are returned as
 * they are.
 */
function withGaps(points: Point[], steps: QueryRange, gaps: readonly Point[]): Point[] {
  const all = [...gaps];
  for (const point of points) {
    const index = Math.round((point[0] * 1000 - steps.start) / steps.step);
    if (gaps[index]?.[0] !== point[0]) return points;
    all[index] = point;
  }
  return all;
}

/** A series for which `label` gives nothing keeps its usual name. */
function namesOf(result: readonly unknown[], { legend, label }: ResponseOptions): string[] {
  const sets = result.map(labelsOf);
  return legendsOf(sets, legend).map((usual, index) => {
    const name = label?.(sets[index], index);
    return name?.trim() ? name : usual;
  });
}

function readMatrix(result: readonly unknown[], options: ResponseOptions): unknown[] {
  const { steps, maxBytes } = options;
  if (result.length * (steps?.count ?? 0) * GAP_BYTES > maxBytes) throw tooLarge(maxBytes);
  const gaps = steps
    ? Array.from({ length: steps.count }, (_, index): Point => [secondsAt(steps, index), null])
    : [];
  const legends = namesOf(result, options);
  return result.map((series, index) => ({
    label: legends[index],
    labels: labelsOf(series),
    data: steps ? withGaps(pointsOf(series), steps, gaps) : pointsOf(series),
  }));
}

function readVector(result: readonly unknown[], options: ResponseOptions): unknown[] {
  const legends = (options.legend || options.label) && namesOf(result, options);
  return result.map((series, index) => ({
    ...(legends && { label: legends[index] }),
    labels: labelsOf(series),
    value: numberIn(field(series, 'value')),
  }));
}

export function parseJsonOrNull(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function readData(data: unknown, options: ResponseOptions): unknown {
  const result = listAt(data, 'result');
  switch (field(data, 'resultType')) {
    case 'vector':
      return readVector(result, options);
    case 'matrix':
      return readMatrix(result, options);
    case 'scalar':
      return numberIn(result);
    case 'string':
      return field(result, 1);
    default:
      return undefined;
  }
}

/** `infos` are left out: they are hints about the query, which Prometheus says may be false. */
function warningOf(response: unknown, request: Request): string | undefined {
  const warnings = new Set(listAt(response, 'warnings').filter((it) => typeof it === 'string'));
  return toShortLine(maskCredentials([...warnings].join('; '), request)) || undefined;
}

function unexpectedReply(text: string, { server, request }: Origin): DataError {
  return new DataError(
    /^# (?:HELP|TYPE) /.test(text)
      ? 'this is an exporter, which answers no queries: read it with http and parse: prometheus'
      : `the reply is not a ${server} server's: ${maskedExcerptOf(text.slice(0, 4096), request) || 'it is empty'}`,
  );
}

/** Reads the envelope of any reply. `read` gets its `data`, and returns undefined if that is wrong. */
export function readResponse<Value>(
  text: string,
  origin: Origin,
  read: (data: unknown) => Value | undefined,
): Answer<Value> {
  const { request } = origin;
  const response = parseJsonOrNull(text);
  const [status, data] = [field(response, 'status'), field(response, 'data')];
  if (status === 'error') throw new DataError(maskedExcerptOf(text, request));
  const value = data || status === 'success' ? read(data) : undefined;
  if (value === undefined) throw unexpectedReply(text, origin);
  return { value, warning: warningOf(response, request) };
}

export function parseResponse(text: string, options: ResponseOptions): Answer {
  return readResponse(text, options, (data) => readData(data, options));
}

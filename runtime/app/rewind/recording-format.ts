/** The format of a recording: JSON Lines, each an event that opens with `time` and `type`. */

import type { SourceStatus } from '../../data/status.ts';
import { isRecord } from '../../formats/record.ts';
import { isTableLocation, restoreTables, type TableLocation } from '../../formats/table-json.ts';
import type { MetricValues } from '../../sources/scheduling/metrics.ts';
import type { SavedState } from '../saved-state/state-file.ts';
import type { Delta } from './delta.ts';

export const RECORDING_VERSION = 1;
export const RECORDING_FORMAT = 'tui-recording';

export interface SampleEvent {
  /** `sample` has the whole `value`; `delta` has a `delta`; `same` has the last value again. */
  readonly type: 'sample' | 'delta' | 'same';
  readonly source: string;
  readonly status: SourceStatus;
  readonly value?: unknown;
  readonly delta?: Delta;
  /** The columns of the tables within `value`, or within the delta's `add`. */
  readonly tables?: readonly TableLocation[];
  readonly figures?: MetricValues;
}

export type RecordedEvent =
  | { readonly type: 'start'; readonly format: string; readonly version: number }
  | {
      readonly type: 'dashboard';
      readonly dashboard: object;
      readonly theme: object;
      readonly vars: object;
    }
  | { readonly type: 'view'; readonly view: SavedState }
  | { readonly type: 'end' }
  | SampleEvent;

export type Timed<Event = RecordedEvent> = Event & { readonly time: number };

const STATES = ['loading', 'waiting', 'idle', 'ok', 'failed'];

/** Whether a value is a valid time or duration in milliseconds. */
export function isTime(value: unknown): boolean {
  return typeof value === 'number' && Math.abs(value) < 1e15;
}

function isStatus(status: unknown): boolean {
  if (!isRecord(status)) return false;
  const { state, reason = '', at = 0, duration = 0, code = 0, warning = '' } = status;
  const isKnown = STATES.some((each) => each === state);
  return (
    isKnown &&
    typeof reason === 'string' &&
    typeof warning === 'string' &&
    isTime(at) &&
    isTime(duration) &&
    Number.isInteger(code)
  );
}

function isEvent(event: unknown): event is Timed {
  if (!isRecord(event) || !isTime(event.time)) return false;
  const { type, version = 0, status, figures = {}, tables = [], delta, view } = event;
  if (type === 'start' || type === 'end') return typeof version === 'number';
  if (type === 'dashboard') return [event.dashboard, event.theme, event.vars].every(isRecord);
  if (type === 'view') return isRecord(view) && isRecord(view.vars) && isRecord(view.widgets);
  if (typeof event.source !== 'string' || !isStatus(status) || !isRecord(figures)) return false;
  if (!Array.isArray(tables) || !tables.every(isTableLocation)) return false;
  if (type !== 'delta') return type === 'sample' || type === 'same';
  return (
    isRecord(delta) && Array.isArray(delta.add) && [delta.drop, delta.keep].every(Number.isInteger)
  );
}

/** Returns undefined for a line that is damaged, or of a type that this release does not know. */
export function parseEvent(line: string): Timed | undefined {
  try {
    const event: unknown = JSON.parse(line);
    if (!isEvent(event)) return undefined;
    if ('tables' in event) restoreTables(event.delta?.add ?? event.value, event.tables ?? []);
    return event;
  } catch {
    return undefined;
  }
}

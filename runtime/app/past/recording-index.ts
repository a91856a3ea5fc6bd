/** One pass over a recording, to know where to start reading for any moment. */
import { DataError } from '../../formats/data-error.ts';
import type { FileLine, LineFile } from './line-file.ts';
import { isTime, parseEvent, RECORDING_VERSION } from './recording.ts';

export interface Checkpoint {
  readonly offset: number;
  /** The time of the last event before it. */
  readonly time: number;
  /** The earlier lines that make up the state there, in order. */
  readonly lines: Float64Array;
}

export interface RecordingIndex {
  readonly start: number;
  readonly end: number;
  readonly checkpoints: readonly Checkpoint[];
}

const LEAST_SPACING = 512 * 1024;
const MOST_CHECKPOINTS = 2048;
const HEAD = /^\{"time":([\d.]+),"type":"(sample|delta|same)","source":"((?:[^"\\]|\\.)*)"/;

/** A sample's line opens with all that the index needs, which spares parsing its value. */
function headOf({
  bytes,
}: FileLine): { time: number; type: string; source?: string; version?: number } | undefined {
  const [, time, type, source] =
    (bytes.at(-1) === 0x7d && HEAD.exec(bytes.toString('latin1', 0, 400))) || [];
  return type === undefined ? parseEvent(bytes.toString()) : { time: Number(time), type, source };
}

export function indexRecording(file: LineFile): RecordingIndex {
  const spacing = Math.max(LEAST_SPACING, file.size / MOST_CHECKPOINTS);
  const checkpoints: Checkpoint[] = [{ offset: 0, time: -Infinity, lines: new Float64Array() }];
  /** By source: its last whole value and the deltas since; and its last status, if that came later. */
  const chains = new Map<string, number[]>();
  const latest = new Map<string, number>();
  let start: number | undefined;
  let end = -Infinity;
  for (const line of file.lines(0)) {
    const { offset } = line;
    const { time, type, source = '', version = 0 } = headOf(line) ?? {};
    if (time === undefined || !isTime(time)) continue;
    if (type === 'start' && version > RECORDING_VERSION) {
      throw new DataError(`this is a recording of version ${version}, from a later release of tui`);
    }
    if (offset - (checkpoints.at(-1)?.offset ?? 0) >= spacing) {
      checkpoints.push({
        offset,
        time: end,
        lines: Float64Array.from([...[...chains.values()].flat(), ...latest.values()]).sort(),
      });
    }
    end = Math.max(end, time);
    if (type === 'dashboard') {
      start ??= end;
      chains.clear();
      latest.clear();
    }
    if (type === 'sample') chains.set(source, [offset]);
    else if (type === 'delta') chains.get(source)?.push(offset);
    else latest.set(`${type} ${source}`, offset);
    if (type === 'sample' || type === 'delta') latest.delete(`same ${source}`);
  }
  if (start === undefined) throw new DataError('this recording holds no dashboard');
  return { start, end, checkpoints };
}

/** Indexes a recording in one pass, so that a seek knows where to start reading. */
import { DataError } from '../../formats/data-error.ts';
import type { FileLine, LineReader } from './line-reader.ts';
import { isTime, parseEvent, RECORDING_VERSION } from './recording-format.ts';

export interface Checkpoint {
  readonly offset: number;
  /** The time of the last event before the checkpoint. */
  readonly time: number;
  /** The offsets, in order, of the earlier lines that rebuild the state at the checkpoint. */
  readonly stateOffsets: Float64Array;
}

export interface RecordingIndex {
  readonly start: number;
  readonly end: number;
  readonly checkpoints: readonly Checkpoint[];
}

const MIN_CHECKPOINT_BYTES = 512 * 1024;
const MAX_CHECKPOINTS = 2048;
const SAMPLE_PREFIX =
  /^\{"time":([\d.]+),"type":"(sample|delta|same)","source":"((?:[^"\\]|\\.)*)"/;

/**
 * Reads the fields that the index needs. They start a sample's line, so its value need not be
 * parsed.
 */
function readEventHeader({
  bytes,
}: FileLine): { time: number; type: string; source?: string; version?: number } | undefined {
  const [, time, type, source] =
    (bytes.at(-1) === 0x7d && SAMPLE_PREFIX.exec(bytes.toString('latin1', 0, 400))) || [];
  return type === undefined ? parseEvent(bytes.toString()) : { time: Number(time), type, source };
}

export function indexRecording(file: LineReader): RecordingIndex {
  const spacing = Math.max(MIN_CHECKPOINT_BYTES, file.size / MAX_CHECKPOINTS);
  const checkpoints: Checkpoint[] = [
    { offset: 0, time: -Infinity, stateOffsets: new Float64Array() },
  ];
  /**
   * Line offsets by source: the last full value and the deltas since; and the last status, if that
   * came later.
   */
  const chains = new Map<string, number[]>();
  const latest = new Map<string, number>();
  let start: number | undefined;
  let end = -Infinity;
  for (const line of file.lines(0)) {
    const { offset } = line;
    const { time, type, source = '', version = 0 } = readEventHeader(line) ?? {};
    if (time === undefined || !isTime(time)) continue;
    if (type === 'start' && version > RECORDING_VERSION) {
      throw new DataError(`this is a recording of version ${version}, from a later release of tui`);
    }
    if (offset - (checkpoints.at(-1)?.offset ?? 0) >= spacing) {
      checkpoints.push({
        offset,
        time: end,
        stateOffsets: Float64Array.from([
          ...[...chains.values()].flat(),
          ...latest.values(),
        ]).sort(),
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

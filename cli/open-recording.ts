import { statSync } from 'node:fs';
import { isRecording } from '../runtime/app/rewind/detect-recording.ts';
import { Player } from '../runtime/app/rewind/player.ts';
import { Recorder } from '../runtime/app/rewind/recorder.ts';
import { DataError, describeFileError, messageOf } from '../runtime/formats/data-error.ts';
import { formatTime, toDuration, toTime } from '../runtime/formats/time.ts';
import { systemClock } from '../runtime/sources/scheduling/clock.ts';
import { CommandError, EXIT_INVALID, EXIT_USAGE } from './exit.ts';

/**
 * Parses `--at`: `start`, `end`, `90s` from the start, `-90s` from the end, a time of day or a full
 * time.
 */
function parseAtFlag(text: string, { start, end }: Player['index']): number {
  if (text === 'start' || text === 'end') return text === 'start' ? start : end;
  const offset = /^\d{9}/.test(text) ? null : toDuration(text.replace(/^[-+]/, ''));
  if (offset !== null) return text.startsWith('-') ? end - offset : start + offset;
  const onDays = /^\d\d:\d\d/.test(text)
    ? [start, end].map((day) => `${formatTime(day, 'YYYY-MM-DD')} ${text}`)
    : [text];
  const times = onDays.flatMap((written) => toTime(written) ?? []);
  // A time given in whole seconds includes everything that happened within that second.
  const slack = /\.\d|^\d{12}/.test(text) ? 0 : 999;
  const time = times.find((moment) => moment + slack >= start && moment <= end);
  if (time !== undefined) return time + slack;
  const span = [start, end].map((moment) => formatTime(moment, 'YYYY-MM-DD HH:mm:ss')).join(' to ');
  const why =
    times.length > 0
      ? `is outside the recording, which runs from ${span}`
      : 'should be like 90s, -10s, 14:30:05, start or end';
  throw new CommandError(EXIT_USAGE, `--at ${text} ${why}`);
}

/** Opens a recording and seeks to `at`. Any error ends the command. */
export async function openRecording(
  file: string,
  at: string,
  onChange: () => void = () => {},
): Promise<Player> {
  try {
    if (statSync(file).isFile() && !isRecording(file))
      throw new DataError('this is not a recording; "tui run --record" makes one');
    const player = new Player(file, systemClock, onChange);
    await player.seek(parseAtFlag(at, player.index));
    return player;
  } catch (error) {
    if (error instanceof CommandError) throw error;
    throw new CommandError(
      EXIT_INVALID,
      error instanceof DataError ? `${file}: ${error.message}` : describeFileError(error, file),
    );
  }
}

export function openRecorder(file: string): Recorder {
  try {
    return new Recorder(file);
  } catch (error) {
    throw new CommandError(EXIT_INVALID, messageOf(error));
  }
}

import { closeSync, fstatSync, openSync, readSync, writeSync } from 'node:fs';
import { keep, toPlain } from '../../config/tree.ts';
import { DataError, describeFileError } from '../../formats/data-error.ts';
import { findTables } from '../../formats/table-json.ts';
import type { Board } from '../board.ts';
import type { Feed } from '../data/feed.ts';
import { shifted } from '../data/status.ts';
import type { Loaded } from '../loading/load.ts';
import { capture } from '../saving/capture.ts';
import { computeDelta } from './delta.ts';
import type { Moment } from './playback.ts';
import { isRecording } from './recognise.ts';
import { RECORDING_FORMAT, RECORDING_VERSION, type RecordedEvent } from './recording-format.ts';

/**
 * A stream's full value is written after this many deltas, so that a seek need not start at the
 * top.
 */
const MAX_DELTA_CHAIN = 500;

/** Appends to a recording. Writes are synchronous, so that `kill -9` loses no complete event. */
export class Recorder {
  /** Called once, if the recording has to stop. */
  onFailure = (_message: string): void => {};
  private descriptor?: number;
  private readonly written = new Map<string, { value: unknown; chain: number }>();
  private view = '';
  private time = 0;
  /**
   * How far the clock has been set back. This is added to every time, so that recorded times never
   * fall.
   */
  private clockOffset = 0;

  /** Throws a DataError if the file cannot be written, or exists and is not a recording. */
  constructor(private readonly path: string) {
    try {
      const descriptor = openSync(path, 'a+', 0o600);
      const { size } = fstatSync(descriptor);
      if (size > 0 && !isRecording(path))
        throw new DataError(`${path} exists, and is not a recording to add to`);
      const last = Buffer.from('\n');
      if (size > 0) readSync(descriptor, last, 0, 1, size - 1);
      if (last.toString() !== '\n') writeSync(descriptor, '\n');
      this.descriptor = descriptor;
    } catch (error) {
      throw error instanceof DataError
        ? error
        : new DataError(describeFileError(error, path, 'write'));
    }
  }

  /** Call before the board applies the dashboard. `vars` are those from the command line. */
  addDashboard(
    { written, dashboard, secrets }: Loaded,
    board: Board,
    vars: ReadonlyMap<string, string>,
  ): void {
    if (!board.dashboard)
      this.write({ type: 'start', format: RECORDING_FORMAT, version: RECORDING_VERSION }, board);
    for (const secret of secrets.values()) board.masker.add(secret);
    const masked = (value: unknown): object => Object(board.masker.value(value));
    const whole = toPlain(keep(written, (key) => key !== 'include' && key !== 'theme'));
    this.write(
      {
        type: 'dashboard',
        dashboard: masked(whole),
        theme: { ...dashboard.theme, path: undefined },
        vars: masked(Object.fromEntries(vars)),
      },
      board,
    );
    this.written.clear();
  }

  addSample(
    { definition, isStream }: Feed,
    { status: liveStatus, value, figures }: Moment,
    board: Board,
  ): void {
    const status = shifted(liveStatus, this.clockOffset);
    const source = definition.address;
    const last = this.written.get(source);
    const isSame = last !== undefined && last.value === value;
    const delta =
      last && !isSame && isStream && last.chain < MAX_DELTA_CHAIN
        ? computeDelta(last.value, value)
        : undefined;
    const found = isSame ? [] : findTables(delta ? delta.add : value);
    const tables = found.length > 0 ? found : undefined;
    if (isSame) this.write({ type: 'same', source, status, figures }, board);
    else if (delta) this.write({ type: 'delta', source, status, figures, delta, tables }, board);
    else this.write({ type: 'sample', source, status, figures, value, tables }, board);
    if (!isSame) this.written.set(source, { value, chain: last && delta ? last.chain + 1 : 0 });
  }

  /** Records the sources that kept running through a reload, since their addresses may have changed. */
  addUnwritten(board: Board): void {
    for (const feed of board.feeds.all) {
      if (!this.written.has(feed.definition.address)) this.addSample(feed, feed.moment, board);
    }
  }

  noteSetBack(by: number): void {
    this.clockOffset += by;
  }

  removeSource({ definition }: Feed): void {
    this.written.delete(definition.address);
  }

  /** Records the page, selections and inputs, on which the samples may depend. */
  addView(board: Board): void {
    const view = capture(board);
    const text = JSON.stringify(view);
    if (text !== this.view) this.write({ type: 'view', view }, board);
    this.view = text;
  }

  close(board: Board): void {
    this.write({ type: 'end' }, board);
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private write(event: RecordedEvent, { clock }: Board): void {
    const { descriptor } = this;
    if (descriptor === undefined) return;
    this.time = Math.max(this.time, clock.now() + this.clockOffset);
    try {
      const bytes = Buffer.from(`${JSON.stringify({ time: this.time, ...event })}\n`);
      for (let done = 0; done < bytes.length; ) done += writeSync(descriptor, bytes, done);
    } catch (error) {
      this.descriptor = undefined;
      closeSync(descriptor);
      this.onFailure(`Recording has stopped: ${describeFileError(error, this.path, 'write')}`);
    }
  }
}

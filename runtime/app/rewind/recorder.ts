import { closeSync, fstatSync, readSync, writeSync } from 'node:fs';
import { checkWritable } from '../../config/save-file.ts';
import { filterKeys, toPlain } from '../../config/tree.ts';
import type { LiveSource } from '../../data/live-source.ts';
import type { SourceSnapshot } from '../../data/source-snapshot.ts';
import { shiftStatus } from '../../data/status.ts';
import { DataError, describeFileError } from '../../formats/data-error.ts';
import { findTables } from '../../formats/table-json.ts';
import type { DashboardInstance } from '../instance.ts';
import type { LoadedDashboard } from '../loading/load.ts';
import { captureState } from '../saved-state/capture-restore.ts';
import { computeDelta } from './delta.ts';
import { isRecording } from './detect-recording.ts';
import { openLocked } from './lock-file.ts';
import { RECORDING_FORMAT, RECORDING_VERSION, type RecordedEvent } from './recording-format.ts';

/**
 * A stream's full value is written after this many deltas, so that a seek need not start at the
 * top.
 */
const MAX_DELTA_CHAIN = 500;

/** Opens and locks a recording, and ends any line that an earlier run left unfinished. */
function openForRecording(path: string): number {
  let descriptor: number | undefined;
  try {
    checkWritable(path);
    descriptor = openLocked(path, 0o600);
    if (descriptor === undefined) throw new DataError('another tui is recording to it');
    const { size } = fstatSync(descriptor);
    if (size > 0 && !isRecording(path))
      throw new DataError('it exists, and is not a recording to add to');
    const last = Buffer.from('\n');
    if (size > 0) readSync(descriptor, last, 0, 1, size - 1);
    if (last.toString() !== '\n') writeSync(descriptor, '\n');
    return descriptor;
  } catch (error) {
    if (descriptor !== undefined) closeSync(descriptor);
    throw new DataError(describeFileError(error, path, 'record to'));
  }
}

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

  /** Throws a DataError if the file cannot be written, is in use, or is not a recording. */
  constructor(private readonly path: string) {
    this.descriptor = openForRecording(path);
  }

  /** Call before the instance applies the dashboard. `vars` are those from the command line. */
  addDashboard(
    { written, dashboard, secrets }: LoadedDashboard,
    instance: DashboardInstance,
    vars: ReadonlyMap<string, string>,
  ): void {
    if (!instance.plan)
      this.write({ type: 'start', format: RECORDING_FORMAT, version: RECORDING_VERSION }, instance);
    for (const secret of secrets.values()) instance.data.masker.add(secret);
    const masked = (value: unknown): object => Object(instance.data.masker.value(value));
    const whole = toPlain(filterKeys(written, (key) => key !== 'include' && key !== 'theme'));
    this.write(
      {
        type: 'dashboard',
        dashboard: masked(whole),
        theme: { ...dashboard.theme, path: undefined },
        vars: masked(Object.fromEntries(vars)),
      },
      instance,
    );
    this.written.clear();
  }

  addSample(
    { spec, isStream }: LiveSource,
    { status: liveStatus, value, figures }: SourceSnapshot,
    instance: DashboardInstance,
  ): void {
    const status = shiftStatus(liveStatus, this.clockOffset);
    const source = spec.address;
    const last = this.written.get(source);
    const isSame = last !== undefined && last.value === value;
    const delta =
      last && !isSame && isStream && last.chain < MAX_DELTA_CHAIN
        ? computeDelta(last.value, value)
        : undefined;
    const found = isSame ? [] : findTables(delta ? delta.add : value);
    const tables = found.length > 0 ? found : undefined;
    if (isSame) this.write({ type: 'same', source, status, figures }, instance);
    else if (delta) this.write({ type: 'delta', source, status, figures, delta, tables }, instance);
    else this.write({ type: 'sample', source, status, figures, value, tables }, instance);
    if (!isSame) this.written.set(source, { value, chain: last && delta ? last.chain + 1 : 0 });
  }

  /** Records the sources that kept running through a reload, since their addresses may have changed. */
  addMissingSamples(instance: DashboardInstance): void {
    for (const source of instance.data.sources) {
      if (!this.written.has(source.spec.address)) this.addSample(source, source.snapshot, instance);
    }
  }

  onClockSetBack(by: number): void {
    this.clockOffset += by;
  }

  removeSource({ spec }: LiveSource): void {
    this.written.delete(spec.address);
  }

  /** Records the page, selections and inputs, on which the samples may depend. */
  addView(instance: DashboardInstance): void {
    const view = captureState(instance);
    const text = JSON.stringify(view);
    if (text !== this.view) this.write({ type: 'view', view }, instance);
    this.view = text;
  }

  close(instance: DashboardInstance): void {
    this.write({ type: 'end' }, instance);
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private write(event: RecordedEvent, { data: { clock } }: DashboardInstance): void {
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

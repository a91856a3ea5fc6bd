/** A source with `for-each`: one reading for each item, and a row for each. */
import { type Column, createTable } from '../../formats/table.ts';
import { type MaskedValue, unmaskedOf } from '../parsing/masked-value.ts';
import type { PollResult } from '../scheduling/poller.ts';
import type { RecordListener, RecordStream } from '../scheduling/producer.ts';
import { joinForms, joinWarnings } from './join-results.ts';
import { type MemberSpec, ProducerGroup } from './producer-group.ts';

export interface Item extends MemberSpec {
  readonly item: MaskedValue;
  /** The key with its secrets, for other sources and actions. */
  readonly unmaskedKey: string;
}

interface Reading {
  readonly result: PollResult;
  /** When it ended, in milliseconds since 1970. */
  readonly at: number;
  readonly row: MaskedValue;
}

const COLUMNS = ['key', 'item', 'value', 'ok', 'error', 'code', 'duration', 'time'].map(
  (name): Column => (name === 'duration' ? { name, type: 'number', unit: 's' } : { name }),
);

function toRow({ key, unmaskedKey, item }: Item, result: PollResult, at: number): MaskedValue {
  const content: MaskedValue = 'error' in result ? { value: null } : result;
  const row = {
    key,
    item: item.value,
    value: content.value,
    ok: !('error' in result),
    error: 'error' in result ? result.error : null,
    code: result.code ?? null,
    duration: result.duration === undefined ? null : Math.round(result.duration) / 1000,
    time: at / 1000,
  };
  if (item.unmasked === undefined && content.unmasked === undefined) return { value: row };
  const unmasked = { ...row, key: unmaskedKey, item: unmaskedOf(item), value: unmaskedOf(content) };
  return { value: row, unmasked };
}

function toTable(rows: readonly MaskedValue[]): MaskedValue {
  return joinForms(rows, (values) => createTable(values, COLUMNS));
}

export class ForEach extends ProducerGroup {
  /** Each reading is one record. */
  readonly records: RecordStream = {
    updatesRows: true,
    subscribe: (listener) => {
      this.listeners.add(listener);
      listener.onRecords(this.published);
      listener.onSeeded();
      return () => void this.listeners.delete(listener);
    },
  };

  private items = new Map<string, Item>();
  private readonly readings = new Map<string, Reading>();
  private readonly listeners = new Set<RecordListener>();
  private readonly newRows: MaskedValue[] = [];
  private published = toTable([]);

  /** Items come and go without disturbing the others. Returns whether a new one is being read. */
  setItems(items: readonly Item[]): boolean {
    const previous = this.items;
    this.items = new Map(items.map((item) => [item.key, item]));
    for (const [key, reading] of this.readings) {
      const item = this.items.get(key);
      if (!item) this.readings.delete(key);
      else if (item.item.value !== previous.get(key)?.item.value)
        this.readings.set(key, { ...reading, row: toRow(item, reading.result, reading.at) });
    }
    return this.setMembers(items);
  }

  protected onResult(key: string, result: PollResult): void {
    const item = this.items.get(key);
    if (!item || result.isPartial) return;
    const at = this.config.clock.now();
    const row = toRow(item, result, at);
    this.readings.set(key, { result, at, row });
    this.newRows.push(row);
  }

  protected combine(): PollResult {
    const rows: MaskedValue[] = [];
    const warnings: string[] = [];
    for (const key of this.items.keys()) {
      const reading = this.readings.get(key);
      if (!reading) continue;
      const { row, result } = reading;
      rows.push(row);
      if ('value' in result && result.warning) warnings.push(`${key}: ${result.warning}`);
    }
    const batch = toTable(this.newRows.splice(0));
    this.published = toTable(rows);
    for (const listener of [...this.listeners]) listener.onRecords(batch);
    return { ...this.published, warning: joinWarnings(warnings) };
  }
}

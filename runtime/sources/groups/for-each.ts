/** A source with `for-each`: one reading for each item, and a row for each. */
import { messageOf } from '../../formats/data-error.ts';
import { type Column, createTable } from '../../formats/table.ts';
import { type MaskedValue, unmaskedOf } from '../parsing/masked-value.ts';
import type { PollResult } from '../scheduling/poller.ts';
import type { RecordListener, RecordStream } from '../scheduling/producer.ts';
import { type ItemLabel, type LabelledItem, labelItems, redactBy } from './item-labels.ts';
import { joinForms, joinWarnings } from './join-results.ts';
import { type MemberSpec, ProducerGroup } from './producer-group.ts';

export type Item = MemberSpec & LabelledItem;

interface Reading {
  readonly key: string;
  readonly result: PollResult;
  /** When it ended, in milliseconds since 1970. */
  readonly at: number;
  cached?: { readonly label: ItemLabel; readonly row: MaskedValue };
}

const COLUMNS = ['key', 'item', 'value', 'ok', 'error', 'code', 'duration', 'time'].map(
  (name): Column => (name === 'duration' ? { name, type: 'number', unit: 's' } : { name }),
);

async function toRow(
  { shownKey, unmaskedKey, item, rules }: ItemLabel,
  { result, at }: Reading,
): Promise<MaskedValue> {
  const content: MaskedValue = 'error' in result ? { value: null } : result;
  const row = {
    key: shownKey,
    item: item.value,
    value: content.value,
    ok: !('error' in result),
    // An error often quotes the item.
    error: 'error' in result ? await redactBy(rules, result.error) : null,
    code: result.code ?? null,
    duration: result.duration === undefined ? null : Math.round(result.duration) / 1000,
    time: at / 1000,
  };
  if (item.unmasked === undefined && content.unmasked === undefined) return { value: row };
  const unmasked = { ...row, key: unmaskedKey, item: unmaskedOf(item), value: unmaskedOf(content) };
  return { value: row, unmasked };
}

/** The rows of the readings whose items are still in the list. */
async function rowsOf(
  readings: readonly Reading[],
  labels: ReadonlyMap<string, ItemLabel>,
): Promise<MaskedValue[]> {
  const rows: MaskedValue[] = [];
  for (const reading of readings) {
    const label = labels.get(reading.key);
    if (!label) continue;
    if (reading.cached?.label !== label)
      reading.cached = { label, row: await toRow(label, reading) };
    rows.push(reading.cached.row);
  }
  return rows;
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
  private readonly newReadings: Reading[] = [];
  private labels?: ReadonlyMap<string, ItemLabel>;
  private published = toTable([]);

  /** Items come and go without disturbing the others. Returns whether a new one is being read. */
  setItems(items: readonly Item[]): boolean {
    this.items = new Map(items.map((item) => [item.key, item]));
    this.labels = undefined;
    for (const key of this.readings.keys()) if (!this.items.has(key)) this.readings.delete(key);
    return this.setMembers(items);
  }

  protected onResult(key: string, result: PollResult): void {
    if (!this.items.has(key) || result.isPartial) return;
    const reading = { key, result, at: this.config.clock.now() };
    this.readings.set(key, reading);
    this.newReadings.push(reading);
  }

  protected combine(): Promise<PollResult> {
    return this.publishRows().catch((error: unknown) => ({ error: messageOf(error) }));
  }

  private async publishRows(): Promise<PollResult> {
    const { items } = this;
    const present = [...items.keys()].flatMap((key) => this.readings.get(key) ?? []);
    const fresh = this.newReadings.splice(0);
    const labels = this.labels ?? (await labelItems([...items.values()]));
    if (items === this.items) this.labels = labels;
    const batch = toTable(await rowsOf(fresh, labels));
    this.published = toTable(await rowsOf(present, labels));
    for (const listener of [...this.listeners]) listener.onRecords(batch);
    const warnings = present.flatMap(({ key, result }) =>
      'value' in result && result.warning ? `${labels.get(key)?.shownKey}: ${result.warning}` : [],
    );
    return { ...this.published, warning: joinWarnings(warnings) };
  }
}

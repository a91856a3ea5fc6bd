/** Parses an entry of a `group` step's `values`, such as `count` or `p95(ms)`. */
import { DataError } from '../formats/data-error.ts';
import { describeUnknown } from './suggestions.ts';

const NAMES = ['count', 'sum', 'avg', 'min', 'max', 'first', 'last', 'distinct'] as const;

export type AggregateName = (typeof NAMES)[number] | 'percentile';

export interface AggregateCall {
  readonly name: AggregateName;
  /** Undefined for a plain `count`. */
  readonly path: string | undefined;
  readonly percent: number;
}

const OTHER_WORDS = new Map(
  Object.entries({
    mean: 'avg',
    average: 'avg',
    median: 'p50',
    total: 'sum',
    unique: 'distinct',
    uniq: 'distinct',
  }),
);

export function parseAggregate(text: string): AggregateCall {
  const [, word = text, written] = /^\s*([\w.]+)\s*(?:\((.*)\))?\s*$/s.exec(text) ?? [];
  const path =
    written
      ?.trim()
      .replace(/^(["'])(.*)\1$/, '$2')
      .replace(/^\*$/, '') || undefined;
  const percent = Number(/^p(100|\d\d?(?:\.\d+)?)$/.exec(word)?.[1]);
  const name = Number.isNaN(percent) ? NAMES.find((known) => known === word) : 'percentile';
  if (!name) {
    const ours = OTHER_WORDS.get(word);
    throw new DataError(
      ours
        ? `write ${ours}(${path ?? 'FIELD'})`
        : describeUnknown('figure', word, [...NAMES, 'p50', 'p95', 'p99']),
    );
  }
  if (name !== 'count' && path === undefined)
    throw new DataError(`${word} needs a field: write ${word}(FIELD)`);
  return { name, path, percent };
}

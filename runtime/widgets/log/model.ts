/** Updates the log's entries, filters and selection from its options, independently of its size. */
import { toPlainText } from '../../screen/text.ts';
import type { Filter } from '../parts/filter.ts';
import type { Memo } from '../parts/memo.ts';
import type { Vocabulary } from './condition.ts';
import type { Entry } from './entry.ts';
import { EntryBuffer, type EntryFilter, EVERYTHING, NOTHING } from './entry-buffer.ts';
import { type Level, type Levels, levelOf, levelsOf, namedLevel, scopeLevels } from './levels.ts';
import { type Series, seriesOf } from './options.ts';
import { fieldQuery, parseQuery, type Query } from './query.ts';
import { positionOf } from './sorted-entries.ts';
import type { LogContext, State } from './state.ts';

export interface Model {
  readonly buffer: EntryBuffer;
  readonly series: readonly Series[];
  readonly levels: Levels;
  /** The minimum level that the `level` option sets. */
  readonly defaultMinLevel: Level | undefined;
  /** The `filter` option, what was typed after `/`, and the search. */
  readonly optionQuery: Query;
  readonly filterQuery: Query;
  readonly searchQuery: Query;
  /** The selected entry's position among those shown: the last, while following. */
  readonly position: number;
}

function levelFilter(
  { options, state }: LogContext,
  levels: Levels,
  usual = -Infinity,
): EntryFilter {
  const inScope = scopeLevels(levels, options['scope-levels']);
  const minLevel = state.minLevel?.priority ?? usual;
  if (!options['scope-levels']) {
    const passes = (entry: Entry): boolean => levelOf(levels, entry).priority >= minLevel;
    return minLevel === -Infinity ? EVERYTHING : (entries) => entries.filter(passes);
  }
  // A minimum level raised by key applies to every scope.
  const floor = minLevel > usual ? minLevel : -Infinity;
  return (entries) =>
    entries.filter(
      (entry) =>
        levelOf(levels, entry).priority >= Math.max(floor, inScope(entry.record.scope) ?? minLevel),
    );
}

function promptQuery({ text, isTyping }: Filter, memo: Memo<Query>, vocabulary: Vocabulary): Query {
  const isInValue = isTyping && /[=<>]/.test(text);
  return memo.get([text, isInValue, vocabulary], () => parseQuery(text, isInValue, vocabulary));
}

export function followEnd(state: State, buffer: EntryBuffer): void {
  state.anchor = undefined;
  state.detailTop = undefined;
  buffer.release();
}

export function updateModel(context: LogContext): Model {
  const { options, state, theme } = context;
  const { filter, search, queries } = state;
  const series = seriesOf(options);
  const labels = series.map(({ label }) => toPlainText(label));
  const vocabulary = state.vocabulary.get([options.levels, theme, labels.join('\n')], () => ({
    levels: levelsOf(options.levels, theme),
    labels,
  }));
  const { levels } = vocabulary;
  const defaultMinLevel = options.level ? namedLevel(levels, options.level) : undefined;
  const optionQuery = queries.optionQuery.get([options.filter, vocabulary], () =>
    typeof options.filter === 'object'
      ? fieldQuery(options.filter, vocabulary)
      : parseQuery(options.filter ?? '', false, vocabulary),
  );
  const filterQuery = promptQuery(filter, queries.filterQuery, vocabulary);
  const searchQuery = promptQuery(search, queries.searchQuery, vocabulary);
  const entryFilter = state.entryFilter.get(
    [optionQuery, filterQuery, defaultMinLevel, state.minLevel, options['scope-levels']],
    () => {
      const byLevel = levelFilter(context, levels, defaultMinLevel?.priority);
      return (entries) => filterQuery.filter(optionQuery.filter(byLevel(entries)));
    },
  );

  const buffer = state.buffer.get([series.length], () => {
    Object.assign(state, { anchor: undefined, detailTop: undefined });
    return new EntryBuffer(series.length);
  });
  buffer.setFilters(entryFilter, searchQuery.isEmpty ? NOTHING : searchQuery.filter);
  if (
    buffer.update(
      series.map(({ data }) => data),
      context.now,
    )
  )
    followEnd(state, buffer);
  const last = buffer.shown.length - 1;
  const position = state.anchor
    ? Math.min(last, positionOf(buffer.shown, state.anchor.selected))
    : last;
  return {
    buffer,
    series,
    levels,
    defaultMinLevel,
    optionQuery,
    filterQuery,
    searchQuery,
    position,
  };
}

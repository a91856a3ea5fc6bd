/** What the log holds and shows at one moment, whatever its size on the screen. */
import { toPlainText } from '../../screen/text.ts';
import type { Filter } from '../parts/filter.ts';
import type { Memo } from '../parts/memo.ts';
import type { Vocabulary } from './condition.ts';
import type { Entry } from './entry.ts';
import { type Level, type Levels, levelOf, levelsOf, namedLevel, scopeLevels } from './levels.ts';
import { type Series, seriesOf } from './options.ts';
import { fieldQuery, parseQuery, type Query } from './query.ts';
import { positionOf } from './ranked.ts';
import type { LogContext, State } from './state.ts';
import { EVERYTHING, NOTHING, type Sieve, Timeline } from './timeline.ts';

export interface Model {
  readonly timeline: Timeline;
  readonly series: readonly Series[];
  readonly levels: Levels;
  /** The least level that the options show. */
  readonly usualLeast: Level | undefined;
  /** The `filter` option, what was typed after `/`, and the search. */
  readonly given: Query;
  readonly typed: Query;
  readonly sought: Query;
  /** The selected entry's position among those shown: the last, while following. */
  readonly position: number;
}

function levelSieve({ options, state }: LogContext, levels: Levels, usual = -Infinity): Sieve {
  const inScope = scopeLevels(levels, options['scope-levels']);
  const least = state.least?.priority ?? usual;
  if (!options['scope-levels']) {
    const passes = (entry: Entry): boolean => levelOf(levels, entry).priority >= least;
    return least === -Infinity ? EVERYTHING : (entries) => entries.filter(passes);
  }
  // A level that was raised by key quietens every scope.
  const floor = least > usual ? least : -Infinity;
  return (entries) =>
    entries.filter(
      (entry) =>
        levelOf(levels, entry).priority >= Math.max(floor, inScope(entry.record.scope) ?? least),
    );
}

function typedQuery({ text, isTyping }: Filter, memo: Memo<Query>, vocabulary: Vocabulary): Query {
  const isInValue = isTyping && /[=<>]/.test(text);
  return memo.get([text, isInValue, vocabulary], () => parseQuery(text, isInValue, vocabulary));
}

export function follow(state: State, timeline: Timeline): void {
  state.spot = undefined;
  state.detailTop = undefined;
  timeline.release();
}

export function modelOf(context: LogContext): Model {
  const { options, state, theme } = context;
  const { filter, search, queries } = state;
  const series = seriesOf(options);
  const labels = series.map(({ label }) => toPlainText(label));
  const vocabulary = state.vocabulary.get([options.levels, theme, labels.join('\n')], () => ({
    levels: levelsOf(options.levels, theme),
    labels,
  }));
  const { levels } = vocabulary;
  const usualLeast = options.level ? namedLevel(levels, options.level) : undefined;
  const given = queries.given.get([options.filter, vocabulary], () =>
    typeof options.filter === 'object'
      ? fieldQuery(options.filter, vocabulary)
      : parseQuery(options.filter ?? '', false, vocabulary),
  );
  const typed = typedQuery(filter, queries.typed, vocabulary);
  const sought = typedQuery(search, queries.sought, vocabulary);
  const sieve = state.sieve.get(
    [given, typed, usualLeast, state.least, options['scope-levels']],
    () => {
      const byLevel = levelSieve(context, levels, usualLeast?.priority);
      return (entries) => typed.sift(given.sift(byLevel(entries)));
    },
  );

  const timeline = state.timeline.get([series.length], () => {
    Object.assign(state, { spot: undefined, detailTop: undefined });
    return new Timeline(series.length);
  });
  timeline.sift(sieve, sought.isEmpty ? NOTHING : sought.sift);
  if (
    timeline.update(
      series.map(({ data }) => data),
      context.now,
    )
  )
    follow(state, timeline);
  const last = timeline.shown.length - 1;
  const position = state.spot
    ? Math.min(last, positionOf(timeline.shown, state.spot.selected))
    : last;
  return { timeline, series, levels, usualLeast, given, typed, sought, position };
}

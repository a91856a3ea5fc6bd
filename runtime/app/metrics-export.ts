import { isRecord } from '../formats/record.ts';
import type { SourceResult } from './one-shot.ts';

export const METRICS_FORMATS = ['json', 'prometheus', 'statsd'] as const;
export type MetricsFormat = (typeof METRICS_FORMATS)[number];

const figuresOf = ({ status, figures }: SourceResult) => ({
  ok: status.state === 'ok',
  ...figures,
});

interface Family {
  readonly name: string;
  readonly help: string;
  /** The label that tells its members apart, if it has several. */
  readonly label?: string;
  of(figures: ReturnType<typeof figuresOf>): unknown;
}

const FAMILIES: readonly Family[] = [
  { name: 'up', help: 'Whether the last run succeeded.', of: ({ ok }) => ok },
  { name: 'runs_total', help: 'Runs.', of: ({ runs }) => runs },
  { name: 'failures_total', help: 'Runs that failed.', of: ({ failures }) => failures },
  { name: 'records_total', help: 'Records read.', of: ({ records }) => records },
  { name: 'bytes_total', help: 'Bytes read.', of: ({ bytes }) => bytes },
  { name: 'dropped_total', help: 'Records dropped.', of: ({ dropped }) => dropped },
  { name: 'records_per_second', help: 'Records a second.', of: ({ rates }) => rates.records },
  { name: 'bytes_per_second', help: 'Bytes a second.', of: ({ rates }) => rates.bytes },
  {
    name: 'level_records',
    help: 'Log records by level.',
    label: 'level',
    of: ({ levels }) => levels,
  },
  {
    name: 'error_ratio',
    help: 'The share of log records, or else of runs, that are errors.',
    of: ({ error_rate: percent }) => (percent === null ? null : Number((percent / 100).toFixed(4))),
  },
  { name: 'duration_seconds', help: 'Run time.', label: 'stat', of: ({ durations }) => durations },
];

/** Every number in a value, by its path. */
function leaves(value: unknown, path: readonly string[] = []): [path: readonly string[], number][] {
  if (isRecord(value))
    return Object.entries(value).flatMap(([key, inner]) => leaves(inner, [...path, key]));
  return value === null ? [] : [[path, Number(value)]];
}

function prometheusLines(results: readonly SourceResult[]): string[] {
  const quoted = (text: string): string =>
    `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
  return FAMILIES.flatMap(({ name, help, label, of }) => [
    `# HELP tui_source_${name} ${help}`,
    `# TYPE tui_source_${name} ${name.endsWith('_total') ? 'counter' : 'gauge'}`,
    ...results.flatMap((result) =>
      leaves(of(figuresOf(result))).map(([[member], number]) => {
        const more = member === undefined ? '' : `,${label}=${quoted(member)}`;
        return `tui_source_${name}{source=${quoted(result.name)}${more}} ${number}`;
      }),
    ),
  ]);
}

/** Gauges throughout: a StatsD counter is an increment, and these are totals. */
function statsdLines(results: readonly SourceResult[]): string[] {
  return results.flatMap((result) =>
    leaves(figuresOf(result), ['tui', result.name.replace(/\W+/g, '_')]).map(
      ([path, number]) => `${path.join('.')}:${number}|g`,
    ),
  );
}

/** `isSingle`: one source was named, so JSON needs no object around it. */
export function exportMetrics(
  results: readonly SourceResult[],
  format: MetricsFormat,
  isSingle: boolean,
): string {
  if (format !== 'json')
    return `${(format === 'statsd' ? statsdLines : prometheusLines)(results).join('\n')}\n`;
  const entries = results.map((result) => [result.name, figuresOf(result)] as const);
  return `${JSON.stringify(isSingle ? (entries[0]?.[1] ?? null) : Object.fromEntries(entries), null, 2)}\n`;
}

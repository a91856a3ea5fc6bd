/** A dashboard that shows every part of a theme. */
import { LEVEL_NAMES } from '../../../../schema/names.ts';
import { type Line, span } from '../../../screen/line.ts';
import { wrapLine } from '../../../screen/wrap.ts';
import { TEXT_COLORS } from '../../../theme/contrast.ts';
import type { ThemeSpec } from '../../../theme/theme.ts';
import type { Context } from '../../../widgets/widget.ts';
import type { LoadedDashboard } from '../../loading/load.ts';
import { loadToolDashboard } from '../tool-dashboard.ts';

const LOAD = [22, 28, 25, 37, 46, 41, 55, 68, 61, 74, 83, 71, 64, 70];

const curve = (label: string, scale: number, lag: number) => ({
  label,
  data: [...LOAD.slice(lag), ...LOAD.slice(0, lag)].map((value) => Math.round(value * scale)),
});

const STATS_ROW = {
  type: 'row',
  size: 7,
  when: '${{ screen.height >= 30 }}',
  children: [
    { type: 'stat', title: 'Requests', kind: 'big', unit: '/s', change: true, data: LOAD },
    {
      type: 'gauge-list',
      title: 'Gauges',
      padding: [0, 1],
      thresholds: { 70: 'warning', 90: 'error' },
      data: { CPU: 42, RetainedState: 76, Disk: 93 },
    },
  ],
};

const CHART = {
  type: 'chart',
  title: 'Chart',
  legend: '${{ screen.height >= 24 }}',
  series: [curve('web', 1, 0), curve('api', 0.6, 5), curve('db', 0.3, 9)],
};

const TABLE = {
  type: 'table',
  title: 'Table',
  data: [
    { host: 'web-1', state: 'up' },
    { host: 'web-2', state: 'slow' },
    { host: 'db-1', state: 'down' },
  ],
  columns: [
    { key: 'host', title: 'Host' },
    {
      key: 'state',
      title: 'State',
      style: "${{ row.state == 'up' ? 'success' : row.state == 'slow' ? 'warning' : 'error' }}",
    },
  ],
};

/** The name of each text colour, level and style, drawn in that style. */
function styleExamples({ theme, size }: Context<unknown, unknown>): Line[] {
  const paragraphs = [
    [
      ...TEXT_COLORS.map((name) => span(name, theme.ink[name])),
      span('surface', { bg: theme.colors.surface }),
      span('selection', { bg: theme.colors.selection }),
    ],
    LEVEL_NAMES.map((name) => span(name.toUpperCase(), theme.levels[name])),
    Object.keys(theme.spec.styles).map((name) => span(name, theme.style(name))),
  ];
  return paragraphs.flatMap((words) =>
    wrapLine(words.flatMap((word) => [span(' '), word]).slice(1), size.width),
  );
}

export function loadShowcase({ series }: ThemeSpec): Promise<LoadedDashboard> {
  const bars = {
    type: 'bars',
    title: 'Series',
    direction: 'vertical',
    legend: false,
    series: series.map((_, index) => ({ data: { all: 9 - ((index * 3) % 5) } })),
  };
  const children = [
    STATS_ROW,
    CHART,
    { type: 'row', size: '25%', 'min-size': 6, children: [TABLE, bars] },
    { type: 'specimens', title: 'Text', size: 'auto', padding: [0, 1] },
  ];
  return loadToolDashboard({ layout: { type: 'column', children } }, [
    {
      type: 'specimens',
      draw(area, context) {
        for (const [y, line] of styleExamples(context).entries()) area.line(0, y, line);
      },
      measure: (context) => ({ height: styleExamples(context).length }),
    },
  ]);
}

import { bars } from './bars.ts';
import { chart } from './chart.ts';
import { column, grid, row } from './containers.ts';
import { gauge } from './gauge.ts';
import { list } from './list.ts';
import { sparkline } from './sparkline.ts';
import { stat } from './stat.ts';
import { table } from './table.ts';
import { text } from './text.ts';
import type { Widget } from './widget.ts';

const inputs = () => import('./inputs/index.ts');

/** The built-in widgets by type. A function stands for a widget that is imported on first use. */
const registry = new Map<string, Widget | (() => Promise<Widget>)>(
  Object.entries({
    row,
    column,
    grid,
    tabs: async () => (await import('./tabs.ts')).tabs,
    split: async () => (await import('./split.ts')).split,
    scroll: async () => (await import('./scroll.ts')).scroll,
    text,
    help: async () => (await import('./help.ts')).help,
    statusbar: async () => (await import('./statusbar.ts')).statusbar,
    rule: async () => (await import('./rule.ts')).rule,
    banner: async () => (await import('./banner.ts')).banner,
    files: async () => (await import('./files.ts')).files,
    tree: async () => (await import('./tree.ts')).tree,
    code: async () => (await import('./code.ts')).code,
    markdown: async () => (await import('./markdown.ts')).markdown,
    stat,
    gauge,
    sparkline,
    chart,
    bars,
    calendar: async () => (await import('./calendar.ts')).calendar,
    canvas: async () => (await import('./canvas.ts')).canvas,
    donut: async () => (await import('./donut.ts')).donut,
    'gauge-list': async () => (await import('./gauge-list.ts')).gaugeList,
    heatmap: async () => (await import('./heatmap.ts')).heatmap,
    histogram: async () => (await import('./histogram.ts')).histogram,
    image: async () => (await import('./image.ts')).image,
    lcd: async () => (await import('./lcd.ts')).lcd,
    map: async () => (await import('./map.ts')).map,
    pie: async () => (await import('./pie.ts')).pie,
    timeline: async () => (await import('./timeline.ts')).timeline,
    progress: async () => (await import('./progress.ts')).progress,
    spinner: async () => (await import('./spinner.ts')).spinner,
    'stacked-bars': async () => (await import('./stacked-bars.ts')).stackedBars,
    table,
    list,
    log: async () => (await import('./log.ts')).log,
    button: async () => (await inputs()).button,
    checkbox: async () => (await inputs()).checkbox,
    form: async () => (await inputs()).form,
    input: async () => (await inputs()).input,
    menu: async () => (await inputs()).menu,
    radio: async () => (await inputs()).radio,
    select: async () => (await inputs()).select,
    slider: async () => (await inputs()).slider,
    textarea: async () => (await inputs()).textarea,
  }),
);

export const widgetTypes: readonly string[] = [...registry.keys()];

export async function loadWidget(type: string): Promise<Widget> {
  const entry = registry.get(type);
  if (!entry) throw new Error(`no widget draws type "${type}"`);
  return typeof entry === 'function' ? entry() : entry;
}

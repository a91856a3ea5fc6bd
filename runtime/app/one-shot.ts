/** Runs a dashboard just until each source has its first result, for `snapshot` and `data`. */

import { type Dashboard, walk } from '../config/plan.ts';
import type { LiveSource } from '../data/live-source.ts';
import type { Logger } from '../data/logger.ts';
import { takeSecondSample } from '../data/second-sample.ts';
import { keysReadBy } from '../data/source-request.ts';
import type { SourceStatus } from '../data/status.ts';
import type { CellBuffer } from '../screen/buffer.ts';
import type { Size } from '../screen/rect.ts';
import { toPlainText } from '../screen/text.ts';
import { systemClock } from '../sources/scheduling/clock.ts';
import type { MetricValues } from '../sources/scheduling/metrics.ts';
import type { ColorDepth } from '../terminal/terminal.ts';
import type { Accessibility } from './accessibility.ts';
import { DashboardInstance } from './instance.ts';
import type { LoadedDashboard } from './loading/load.ts';
import { themeToShow } from './theme-switcher.ts';
import { drawStatusBars, pageBounds } from './view/status-bars.ts';

const MAX_RENDER_PASSES = 10;

export interface SourceResult {
  readonly name: string;
  readonly value: unknown;
  readonly status: SourceStatus;
  readonly figures: MetricValues;
  /** The store keys that its bindings read, among them the names of other sources. */
  readonly reads: readonly string[];
}

export interface OneShotOptions {
  readonly size: Size;
  readonly depth: ColorDepth;
  readonly logger: Logger;
  readonly accessibility?: Accessibility;
}

export interface Snapshot {
  readonly picture: CellBuffer;
  /** What is wrong in each panel, other than with its sources. */
  readonly problems: readonly { readonly panel: string; readonly message: string }[];
  /** The same in words, for a screen reader. */
  readonly lines?: readonly string[];
}

function mount(
  loaded: LoadedDashboard,
  { size, depth, logger, accessibility }: OneShotOptions,
  only?: (source: LiveSource) => boolean,
): DashboardInstance {
  const instance = new DashboardInstance({ clock: systemClock, logger, only, onChange() {} });
  instance.resize(size);
  instance.setTheme(themeToShow(loaded.dashboard.theme, undefined, depth, accessibility));
  instance.apply(loaded);
  return instance;
}

async function readOnce({ view, data }: DashboardInstance): Promise<void> {
  // Some sources need their panel's width.
  view.update(pageBounds(view, false), false);
  await data.settled();
}

async function collectResults(instance: DashboardInstance): Promise<SourceResult[]> {
  await readOnce(instance);
  await takeSecondSample(instance.data);
  const counts = new Map<string, number>();
  return instance.data.sources
    .filter(({ isPaused }) => !isPaused)
    .map(({ key, spec, status, metrics }) => {
      const { label } = spec;
      const count = (counts.get(label) ?? 0) + 1;
      counts.set(label, count);
      const name = count > 1 ? `${label} ${count}` : label;
      return {
        name,
        value: instance.data.store.get(key),
        status,
        figures: metrics.values(),
        reads: keysReadBy(spec),
      };
    });
}

/** Draws one frame. It has no keys to show, so it has a footer only if there is a title. */
async function renderFinalFrame({ view, data }: DashboardInstance): Promise<CellBuffer> {
  const bounds = pageBounds(view, view.title !== undefined);
  let picture = view.render(bounds, false);
  // Rendering starts a widget's slow work, and one piece of work may lead to another.
  for (let pass = 0; pass < MAX_RENDER_PASSES && view.hasPendingTasks; pass++) {
    await data.until(() => !view.hasPendingTasks);
    picture = view.render(bounds, false);
  }
  drawStatusBars(picture, view, bounds);
  return picture;
}

function panelProblems({ view, data }: DashboardInstance): Snapshot['problems'] {
  const ofSources = data.sources.flatMap(({ status }) => status.reason ?? status.warning ?? []);
  return view.renderer.problems
    .filter(({ message }) => !ofSources.some((known) => message.endsWith(known)))
    .map(({ panel: { plan, props }, message }) => ({
      panel: plan.id ?? (toPlainText(props.decoration.title) || plan.type),
      message,
    }));
}

export async function snapshotOf(
  instance: DashboardInstance,
  accessibility: Accessibility = {},
): Promise<Snapshot> {
  const picture = await renderFinalFrame(instance);
  if (accessibility.reducedMotion) picture.stopBlinking();
  const problems = panelProblems(instance);
  if (!accessibility.accessible) return { picture, problems };
  return {
    picture,
    problems,
    lines: (await import('./screen-reader/describe-page.ts')).describePage(instance.view),
  };
}

/** Throws a DataError if there is no such page. */
export async function takeSnapshot(
  loaded: LoadedDashboard,
  options: OneShotOptions,
  page?: string,
): Promise<Snapshot & { results: SourceResult[] }> {
  const instance = mount(loaded, options);
  try {
    if (page !== undefined) instance.view.showPage(page);
    const results = await collectResults(instance);
    return { ...(await snapshotOf(instance, options.accessibility)), results };
  } finally {
    await instance.stop();
  }
}

/** The names that `readSources` gives its results, as far as they are known before it runs. */
export function sourceNames({ sources, layout }: Dashboard): string[] {
  const inline = [...walk(layout)].filter((node) => node.sources.length > 0);
  return [
    ...sources.map(({ name }) => name),
    ...inline.map((node) => node.id ?? node.label ?? node.type),
  ];
}

/** Every source's value, whole; or, given a name, only that source's. */
export async function readSources(
  loaded: LoadedDashboard,
  name: string | undefined,
  logger: Logger,
): Promise<SourceResult[]> {
  const dashboard = { ...loaded.dashboard, fieldsRead: new Map(), onlyPiped: new Set<string>() };
  const options = { size: { width: 120, height: 40 }, depth: 'none', logger } as const;
  const isNamed = ({ spec }: LiveSource): boolean => spec.label === name;
  const instance = mount(
    { ...loaded, dashboard },
    options,
    name === undefined ? () => true : isNamed,
  );
  await readOnce(instance);
  for (const source of instance.data.sources)
    if (isNamed(source) && source.status.state === 'idle') source.refresh();
  const results = await collectResults(instance);
  await instance.stop();
  return results.filter((result) => name === undefined || result.name === name);
}

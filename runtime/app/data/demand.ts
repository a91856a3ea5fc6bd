/** Works out which sources are needed now. The others rest. */
import type { Read } from '../../expressions/binding.ts';
import { visibleUnder } from '../panels/focus.ts';
import type { Panel } from '../panels/panel.ts';
import type { Stage } from '../panels/stage.ts';
import type { Feed } from './feed.ts';
import type { Feeds } from './feeds.ts';
import { keysReadBy } from './question.ts';
import type { Store } from './store.ts';

interface Running {
  readonly store: Store;
  readonly feeds: Feeds;
  readonly stage: Stage;
  readonly panels: readonly Panel[];
}

function keysRead({ plan, lens }: Panel): string[] {
  const { frame, options, placement, actionReads, children } = plan;
  const lists = children.flatMap(({ repeat }) => repeat?.items.reads ?? []);
  return lens.storeKeys([
    ...frame.reads,
    ...options.reads,
    ...placement.reads,
    ...actionReads,
    ...(plan.tint?.reads ?? []),
    ...lists,
  ]);
}

/** The keys, and all that they depend on in turn. */
function withDependencies(
  keys: Iterable<string>,
  panels: readonly Panel[],
  feeds: Feeds,
): Set<string> {
  const needed = new Set(keys);
  const byId = new Map(panels.map((panel) => [`widgets.${panel.plan.id}`, panel]));
  const origins = new Map(panels.flatMap(({ seat }) => [...seat.origins]));
  for (const key of needed) {
    const definition = feeds.get(key)?.definition;
    const widgets =
      key === 'widgets' ? panels.filter(({ plan }) => plan.id) : [byId.get(key) ?? []].flat();
    const next = [
      ...(definition ? keysReadBy(definition) : []),
      ...widgets.flatMap(keysRead),
      ...(origins.get(key) ?? []),
      ...(key.startsWith('status.') ? [key.slice('status.'.length)] : []),
      ...(key === 'status' ? feeds.all.map((feed) => feed.key) : []),
    ];
    for (const each of next) needed.add(each);
  }
  return needed;
}

/**
 * A source rests only if something reads it and all of that is out of sight. A history is never out
 * of sight, and nor is what decides whether a node shows.
 */
function neededKeys(
  layers: readonly Panel[],
  panels: readonly Panel[],
  standing: readonly Read[],
  feeds: Feeds,
): Set<string> {
  const visible = layers.flatMap((root) => [...visibleUnder(root)]);
  const deciding = visible.flatMap(({ children }) => children);
  const read = withDependencies(panels.flatMap(keysRead), panels, feeds);
  const roots = [
    ...standing.map(({ key }) => key),
    ...visible.flatMap(keysRead),
    ...deciding.flatMap(({ plan, lens, seat }) =>
      lens.storeKeys([
        ...plan.placement.reads,
        ...(seat.parent?.widget.showsTitles ? plan.frame.reads : []),
      ]),
    ),
    ...panels.flatMap(({ plan, lens }) =>
      lens.storeKeys(plan.tracks.flatMap(({ binding }) => binding.reads)),
    ),
    ...feeds.all.filter((feed) => !read.has(feed.key) || feed.isStream).map(({ key }) => key),
  ];
  return withDependencies(roots, panels, feeds);
}

/**
 * Lets the sources rest that nothing needs, and wakes those that are needed again. `standing` is read
 * whatever is on show. Given `wants`, that decides in place of the screen.
 */
export function meetDemand(
  { store, feeds, stage, panels }: Running,
  standing: readonly Read[],
  wants?: (feed: Feed) => boolean,
): void {
  const wanted = wants && feeds.all.filter(wants).map(({ key }) => key);
  const needed = wanted
    ? withDependencies(wanted, panels, feeds)
    : neededKeys(stage.layers, panels, standing, feeds);
  store.batch(() => {
    for (const feed of feeds.all) feed.rest(!needed.has(feed.key));
  });
}

import * as actions from './actions.ts';
import { shapeOf } from './builders.ts';
import { dashboard } from './dashboard.ts';
import { colorOverrides, decoration, identity, placement } from './node.ts';
import { samplerFile } from './sampler.ts';
import type { Shape } from './shape.ts';
import { common } from './sources/common.ts';
import { kinds } from './sources/index.ts';
import { themeFile } from './theme.ts';
import * as widgets from './widgets/index.ts';

/** All the schemas of the language, with one `Entry` for each part that is validated separately. */
export interface Language<Entry> {
  readonly files: Readonly<Record<'dashboard' | 'theme' | 'sampler', Entry>>;
  readonly shared: Readonly<
    Record<'identity' | 'placement' | 'frame' | 'tint' | 'source' | 'action', Entry>
  >;
  readonly actions: Readonly<Record<string, Entry>>;
  readonly widgets: Readonly<Record<string, Entry>>;
  readonly sources: Readonly<Record<string, Entry>>;
}

function shapes<Name extends string>(schemas: Record<Name, object>): Record<Name, Shape> {
  const entries = Object.entries<object>(schemas).map(([name, schema]) => [name, shapeOf(schema)]);
  return JSON.parse(JSON.stringify(Object.fromEntries(entries)));
}

export const language: Language<Shape> = {
  files: shapes({ dashboard, theme: themeFile, sampler: samplerFile }),
  // `frame` and `tint` are among the names of version 1, so these keys cannot change.
  shared: shapes({
    identity,
    placement,
    frame: decoration,
    tint: colorOverrides,
    source: common,
    action: actions.common,
  }),
  actions: shapes(actions.kinds),
  widgets: shapes(Object.fromEntries(Object.entries(widgets).sort(([a], [b]) => (a < b ? -1 : 1)))),
  sources: shapes(kinds),
};

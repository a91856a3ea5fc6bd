import { table } from '../../runtime/widgets/table.ts';
import { mountWidget } from './widget.ts';

export const SERVICES = [
  { name: 'web', size: '900M', ms: 12 },
  { name: 'db', size: '1.5G', ms: null },
  { name: 'cache', size: '20K', ms: 140 },
];
export const numbered = (count: number) =>
  Array.from({ length: count }, (_, id) => ({ id, n: `r${id}` }));

/** Holds a table, by default of `SERVICES`. */
export function show(options, width = 30, height = 5) {
  const held = mountWidget('table', table, { data: SERVICES, ...options }, width, height);
  return {
    ...held,
    lines: () => held.rows().filter(Boolean),
    names: () =>
      held
        .rows()
        .slice(1)
        .filter(Boolean)
        .map((row) => row.slice(1).trim().split(' ')[0]),
    selected: () => table.outputs(held.context).selected,
    caption() {
      table.update(held.context);
      return table.caption(held.context);
    },
    click: (x, y, action = 'press') => held.send({ type: 'mouse', action, button: 'left', x, y }),
  };
}

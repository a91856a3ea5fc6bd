import { log } from '../../runtime/widgets/log.ts';
import { mountWidget } from './widget.ts';

/** Holds a log widget. `lines` returns its rows without the scrollbar and trailing spaces. */
export function holdLog(options, width = 60, height = 4) {
  const held = mountWidget('log', log, { zone: 'UTC', ...options }, width, height);
  return {
    ...held,
    lines: () => held.rows().map((row) => row.replace(/[ ┃]*$/, '')),
    type: (text: string) => held.press(...[...text].map((key) => (key === ' ' ? 'space' : key))),
    caption() {
      log.update(held.context);
      return log.caption(held.context);
    },
    selected: () => log.outputs(held.context).selected,
    click: (x: number, y: number) =>
      held.send({ type: 'mouse', action: 'press', button: 'left', x, y }),
  };
}

/** `line 1` and so on, both ends included. */
export const numbered = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, index) => `line ${from + index}`);

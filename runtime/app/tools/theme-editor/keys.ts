import type { ColorDepth } from '../../../terminal/terminal.ts';
import type { Controls } from '../../controls.ts';
import type { Command } from '../../input/commands.ts';
import { SLIDERS } from './adjuster.ts';
import type { Editing } from './editing.ts';
import { FULL_VISION, VISIONS } from './vision.ts';

const DEPTHS: readonly ColorDepth[] = ['truecolor', '256', '16'];
const LEAP = 5;

/** What the keys need beyond the draft. */
export interface Chores {
  type(first?: string): void;
  save(): void;
  leave(): void;
  /** The word for leaving. */
  readonly exit: 'quit' | 'back';
}

function after<Item>(item: Item, items: readonly Item[]): Item | undefined {
  return items[items.indexOf(item) + 1];
}

export function editorCommands(editing: Editing, chores: Chores): Command[] {
  const { draft } = editing;
  const { save, leave, exit } = chores;
  const history = (way: 'undo' | 'redo') => (controls: Controls) => {
    editing.finish();
    editing.refusal = undefined;
    if (!draft[way]()) controls.toasts.show(`Nothing to ${way}`, 'info', 1500);
  };
  const nudge = (steps: number) => () => editing.nudge(editing.channel, steps);
  return [
    {
      key: 'enter',
      get word() {
        return editing.typing ? undefined : 'type';
      },
      label: 'Type a value',
      run: () => chores.type(),
    },
    { key: '#', run: () => chores.type('#') },
    ...SLIDERS.flatMap(({ channel, label }) => [
      { key: channel, label: `${label} down`, run: () => editing.nudge(channel, -1) },
      { key: channel.toUpperCase(), label: `${label} up`, run: () => editing.nudge(channel, 1) },
    ]),
    { key: 'left', label: 'The marked slider down; further with Shift', run: nudge(-1) },
    { key: 'right', label: 'The marked slider up', run: nudge(1) },
    { key: 'shift+left', run: nudge(-LEAP) },
    { key: 'shift+right', run: nudge(LEAP) },
    {
      key: 'f',
      label: 'Fix the contrast, with the nearest colour that passes',
      run: () => editing.makeReadable(),
    },
    { key: 's', word: 'save', label: 'Save', run: save },
    { key: 'ctrl+s', run: save },
    { key: 'u', word: 'undo', label: 'Undo', run: history('undo') },
    { key: 'U', label: 'Redo', run: history('redo') },
    { key: 'ctrl+r', run: history('redo') },
    {
      key: 'd',
      word: 'depth',
      label: 'Preview in 256 colours, 16, or all',
      run() {
        editing.depth = after(editing.depth, DEPTHS) ?? 'truecolor';
      },
    },
    {
      key: 'v',
      word: 'vision',
      label: 'Preview the next kind of colour blindness',
      run() {
        editing.vision = after(editing.vision, VISIONS) ?? FULL_VISION;
      },
    },
    {
      key: 'z',
      word: 'zoom',
      label: 'Give the preview the whole screen, or back',
      run() {
        editing.isZoomed = !editing.isZoomed;
      },
    },
    {
      key: 'escape',
      run({ toasts }) {
        if (toasts.canDismiss) toasts.dismissAll();
        else if (editing.isZoomed) editing.isZoomed = false;
        else if (exit === 'back') leave();
      },
    },
    ...(exit === 'back' ? [{ key: 'T', run: leave }] : []),
    { key: 'q', word: exit, label: 'Leave the editor', isPinned: true, run: leave },
  ];
}

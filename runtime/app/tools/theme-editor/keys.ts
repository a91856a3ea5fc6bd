/** The theme editor's key bindings. */
import type { ColorDepth } from '../../../terminal/terminal.ts';
import type { Command, Controls } from '../../controls.ts';
import { NORMAL_VISION, VISIONS } from './color-blindness.ts';
import type { EditorState } from './editor-state.ts';
import { SLIDERS } from './value-editor.ts';

const DEPTHS: readonly ColorDepth[] = ['truecolor', '256', '16'];
const LARGE_STEP = 5;

/** Callbacks for the commands that do more than change the editor's state. */
export interface EditorCallbacks {
  startTyping(initialText?: string): void;
  save(): void;
  leave(): void;
  /** The footer's label for the key that leaves the editor. */
  readonly exit: 'quit' | 'back';
}

function nextAfter<Item>(item: Item, items: readonly Item[]): Item | undefined {
  return items[items.indexOf(item) + 1];
}

export function editorCommands(editor: EditorState, callbacks: EditorCallbacks): Command[] {
  const { draft } = editor;
  const { save, leave, exit } = callbacks;
  const undoOrRedo = (way: 'undo' | 'redo') => (controls: Controls) => {
    editor.finish();
    editor.error = undefined;
    if (!draft[way]()) controls.toasts.show(`Nothing to ${way}`, 'info', 1500);
  };
  const nudge = (steps: number) => () => editor.nudge(editor.channel, steps);
  return [
    {
      key: 'enter',
      get word() {
        return editor.typing ? undefined : 'type';
      },
      label: 'Type a value',
      run: () => callbacks.startTyping(),
    },
    { key: '#', run: () => callbacks.startTyping('#') },
    ...SLIDERS.flatMap(({ channel, label }) => [
      { key: channel, label: `${label} down`, run: () => editor.nudge(channel, -1) },
      { key: channel.toUpperCase(), label: `${label} up`, run: () => editor.nudge(channel, 1) },
    ]),
    { key: 'left', label: 'The marked slider down; further with Shift', run: nudge(-1) },
    { key: 'right', label: 'The marked slider up', run: nudge(1) },
    { key: 'shift+left', run: nudge(-LARGE_STEP) },
    { key: 'shift+right', run: nudge(LARGE_STEP) },
    {
      key: 'f',
      label: 'Fix the contrast, with the nearest colour that passes',
      run: () => editor.fixContrast(),
    },
    { key: 's', word: 'save', label: 'Save', run: save },
    { key: 'ctrl+s', run: save },
    { key: 'u', word: 'undo', label: 'Undo', run: undoOrRedo('undo') },
    { key: 'U', label: 'Redo', run: undoOrRedo('redo') },
    { key: 'ctrl+r', run: undoOrRedo('redo') },
    {
      key: 'd',
      word: 'depth',
      label: 'Preview in 256 colours, 16, or all',
      run() {
        editor.depth = nextAfter(editor.depth, DEPTHS) ?? 'truecolor';
      },
    },
    {
      key: 'v',
      word: 'vision',
      label: 'Preview the next kind of colour blindness',
      run() {
        editor.vision = nextAfter(editor.vision, VISIONS) ?? NORMAL_VISION;
      },
    },
    {
      key: 'z',
      word: 'zoom',
      label: 'Give the preview the whole screen, or back',
      run() {
        editor.isZoomed = !editor.isZoomed;
      },
    },
    {
      key: 'escape',
      run({ toasts }) {
        if (toasts.canDismiss) toasts.dismissAll();
        else if (editor.isZoomed) editor.isZoomed = false;
        else if (exit === 'back') leave();
      },
    },
    ...(exit === 'back' ? [{ key: 'T', run: leave }] : []),
    { key: 'q', word: exit, label: 'Leave the editor', isPinned: true, run: leave },
  ];
}

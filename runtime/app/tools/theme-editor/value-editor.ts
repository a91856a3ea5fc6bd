/**
 * The widget that edits the selected value: a text field above sliders for lightness, chroma and
 * hue.
 */
import type { Area } from '../../../screen/area.ts';
import type { InputEvent, MouseEvent, WheelEvent } from '../../../screen/events.ts';
import { span } from '../../../screen/line.ts';
import { clamp } from '../../../screen/rect.ts';
import { BOLD, INVERSE } from '../../../screen/style.ts';
import type { Theme } from '../../../theme/theme.ts';
import { keyStyle } from '../../../widgets/parts/key-hints.ts';
import { drawLineEditor, editLine } from '../../../widgets/parts/line-editor.ts';
import type { Widget } from '../../../widgets/widget.ts';
import type { EditorState, TypingState } from './editor-state.ts';
import { CHANNELS, type Channel, fromOklch } from './oklch.ts';

export const SLIDERS: readonly {
  channel: Channel;
  label: string;
  format(value: number): string;
}[] = [
  { channel: 'l', label: 'Lightness', format: (value) => `${Math.round(value * 100)}%` },
  { channel: 'c', label: 'Chroma', format: (value) => value.toFixed(3) },
  { channel: 'h', label: 'Hue', format: (value) => `${Math.round(value)}°` },
];

const LABEL_WIDTH = 10;
const TRACK_START = LABEL_WIDTH + 2;
const READOUT_WIDTH = 8;

const trackWidth = (width: number): number => Math.max(2, width - TRACK_START - READOUT_WIDTH);

function drawField(row: Area, { typing, value }: EditorState, theme: Theme): void {
  row.text(0, 0, 'Value', typing ? keyStyle(theme) : theme.ink.muted);
  const field = row.sub(
    { x: LABEL_WIDTH, y: 0, width: row.width - LABEL_WIDTH, height: 1 },
    { bg: theme.colors.surface },
  );
  field.clear();
  if (typing && !typing.isSelected) drawLineEditor(field, typing, true);
  else field.line(0, 0, [span(value, { attributes: typing ? INVERSE : BOLD })]);
}

function drawSliders(area: Area, editor: EditorState, theme: Theme): void {
  const { oklch } = editor;
  const width = trackWidth(area.width);
  for (const [index, { channel, label, format }] of SLIDERS.entries()) {
    const row = area.row(index + 1);
    const { max } = CHANNELS[channel];
    const isActive = channel === editor.channel && !editor.typing;
    row.text(0, 0, label, isActive ? { attributes: BOLD } : theme.ink.muted);
    row.text(LABEL_WIDTH, 0, channel, keyStyle(theme));
    for (let x = 0; x < width; x++) {
      const fg = fromOklch({ ...oklch, [channel]: (max * x) / (width - 1) });
      row.text(TRACK_START + x, 0, '■', { fg });
    }
    const knob = clamp(Math.round((oklch[channel] / max) * (width - 1)), 0, width - 1);
    row.text(TRACK_START + knob, 0, isActive ? '◆' : '◇', { attributes: BOLD });
    const end = row.text(TRACK_START + width + 1, 0, channel.toUpperCase(), keyStyle(theme));
    row.line(end, 0, [span(format(oklch[channel]))], { align: 'right' });
  }
}

function handleTyping(editor: EditorState, typing: TypingState, event: InputEvent): boolean {
  const key = event.type === 'key' ? event.key : '';
  const isText = 'text' in event && event.text !== undefined;
  if (typing.isSelected && (isText || key === 'backspace' || key === 'delete'))
    Object.assign(typing, { text: '', cursor: 0 });
  if (!editLine(typing, event)) return false;
  typing.isSelected = false;
  editor.applyTyped();
  return true;
}

/** `onDone` is called when typing ends, to give the focus back. */
export function createValueEditor(editor: EditorState, onDone: () => void): Widget {
  let dragged: Channel | undefined;

  function handleMouse(event: MouseEvent | WheelEvent, width: number): boolean {
    const under = SLIDERS[event.y - 1]?.channel;
    if (event.type === 'wheel') {
      if (under) editor.nudge(under, ['up', 'right'].includes(event.direction) ? 1 : -1);
      return under !== undefined;
    }
    const fraction = (event.x - TRACK_START) / (trackWidth(width) - 1);
    if (event.action === 'press' && event.button === 'left') {
      editor.finish();
      editor.channel = under ?? editor.channel;
      dragged = fraction >= 0 && fraction <= 1 ? under : undefined;
      if (!under) editor.startTyping();
      else if (!dragged && event.x >= LABEL_WIDTH) editor.nudge(under, Math.sign(fraction));
    } else if (event.action === 'move' || !dragged) return false;
    if (dragged && event.action === 'release') {
      editor.finish();
      dragged = undefined;
    } else if (dragged) {
      editor.slide({ ...editor.oklch, [dragged]: clamp(fraction, 0, 1) * CHANNELS[dragged].max });
    }
    return true;
  }

  return {
    draw(area, { theme }) {
      drawField(area.row(0), editor, theme);
      drawSliders(area, editor, theme);
    },

    handle(event, { size }) {
      if (event.type === 'mouse' || event.type === 'wheel') return handleMouse(event, size.width);
      const { typing } = editor;
      const key = event.type === 'key' ? event.key : '';
      if (typing && ['enter', 'escape', 'up', 'down'].includes(key)) {
        if (key === 'escape') editor.cancel();
        if (editor.error !== undefined) return true;
        editor.finish();
        onDone();
        return true;
      }
      if (typing) return handleTyping(editor, typing, event);
      if (key !== 'up' && key !== 'down') return false;
      const index = SLIDERS.findIndex(({ channel }) => channel === editor.channel);
      editor.channel = SLIDERS[index + (key === 'up' ? -1 : 1)]?.channel ?? editor.channel;
      return true;
    },

    notice(what) {
      if (what === 'blur') editor.finish();
    },
    pointer: (_, y) => (y === 0 ? 'text' : 'pointer'),
    isTyping: () => editor.typing !== undefined,
    hints: () =>
      editor.typing
        ? [
            { keys: 'enter', label: 'keep' },
            { keys: 'esc', label: 'cancel' },
          ]
        : [
            { keys: '←→', label: 'nudge' },
            { keys: '↑↓', label: 'slider' },
          ],
  };
}

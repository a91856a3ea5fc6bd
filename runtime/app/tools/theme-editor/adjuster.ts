/** The selected value as a field to type in, over a slider for each of lightness, chroma and hue. */
import type { Area } from '../../../screen/area.ts';
import type { InputEvent, MouseEvent, WheelEvent } from '../../../screen/events.ts';
import { span } from '../../../screen/line.ts';
import { clamp } from '../../../screen/rect.ts';
import { BOLD, INVERSE } from '../../../screen/style.ts';
import type { Theme } from '../../../theme/theme.ts';
import { keyStyle } from '../../../widgets/parts/hints.ts';
import { drawLineEditor, editLine } from '../../../widgets/parts/line-editor.ts';
import type { Widget } from '../../../widgets/widget.ts';
import type { Editing, Typing } from './editing.ts';
import { CHANNELS, type Channel, fromOklch } from './oklch.ts';

export const SLIDERS: readonly { channel: Channel; label: string; show(value: number): string }[] =
  [
    { channel: 'l', label: 'Lightness', show: (value) => `${Math.round(value * 100)}%` },
    { channel: 'c', label: 'Chroma', show: (value) => value.toFixed(3) },
    { channel: 'h', label: 'Hue', show: (value) => `${Math.round(value)}°` },
  ];

const LABEL_WIDTH = 10;
const TRACK_START = LABEL_WIDTH + 2;
const AFTER_TRACK = 8;

const trackWidth = (width: number): number => Math.max(2, width - TRACK_START - AFTER_TRACK);

function drawField(row: Area, { typing, value }: Editing, theme: Theme): void {
  row.text(0, 0, 'Value', typing ? keyStyle(theme) : theme.ink.muted);
  const well = row.sub(
    { x: LABEL_WIDTH, y: 0, width: row.width - LABEL_WIDTH, height: 1 },
    { bg: theme.colors.surface },
  );
  well.clear();
  if (typing && !typing.isSelected) drawLineEditor(well, typing, true);
  else well.line(0, 0, [span(value, { attributes: typing ? INVERSE : BOLD })]);
}

function drawSliders(area: Area, editing: Editing, theme: Theme): void {
  const { oklch } = editing;
  const width = trackWidth(area.width);
  for (const [index, { channel, label, show }] of SLIDERS.entries()) {
    const row = area.row(index + 1);
    const { most } = CHANNELS[channel];
    const isActive = channel === editing.channel && !editing.typing;
    row.text(0, 0, label, isActive ? { attributes: BOLD } : theme.ink.muted);
    row.text(LABEL_WIDTH, 0, channel, keyStyle(theme));
    for (let x = 0; x < width; x++) {
      const fg = fromOklch({ ...oklch, [channel]: (most * x) / (width - 1) });
      row.text(TRACK_START + x, 0, '■', { fg });
    }
    const knob = clamp(Math.round((oklch[channel] / most) * (width - 1)), 0, width - 1);
    row.text(TRACK_START + knob, 0, isActive ? '◆' : '◇', { attributes: BOLD });
    const end = row.text(TRACK_START + width + 1, 0, channel.toUpperCase(), keyStyle(theme));
    row.line(end, 0, [span(show(oklch[channel]))], { align: 'right' });
  }
}

function type(editing: Editing, typing: Typing, event: InputEvent): boolean {
  const key = event.type === 'key' ? event.key : '';
  const isText = 'text' in event && event.text !== undefined;
  if (typing.isSelected && (isText || key === 'backspace' || key === 'delete'))
    Object.assign(typing, { text: '', cursor: 0 });
  if (!editLine(typing, event)) return false;
  typing.isSelected = false;
  editing.showTyped();
  return true;
}

/** `onDone` is called when typing ends, to give the focus back. */
export function adjuster(editing: Editing, onDone: () => void): Widget {
  let held: Channel | undefined;

  function point(event: MouseEvent | WheelEvent, width: number): boolean {
    const under = SLIDERS[event.y - 1]?.channel;
    if (event.type === 'wheel') {
      if (under) editing.nudge(under, ['up', 'right'].includes(event.direction) ? 1 : -1);
      return under !== undefined;
    }
    const share = (event.x - TRACK_START) / (trackWidth(width) - 1);
    if (event.action === 'press' && event.button === 'left') {
      editing.finish();
      editing.channel = under ?? editing.channel;
      held = share >= 0 && share <= 1 ? under : undefined;
      if (!under) editing.startTyping();
      else if (!held && event.x >= LABEL_WIDTH) editing.nudge(under, Math.sign(share));
    } else if (event.action === 'move' || !held) return false;
    if (held && event.action === 'release') {
      editing.finish();
      held = undefined;
    } else if (held) {
      editing.slide({ ...editing.oklch, [held]: clamp(share, 0, 1) * CHANNELS[held].most });
    }
    return true;
  }

  return {
    draw(area, { theme }) {
      drawField(area.row(0), editing, theme);
      drawSliders(area, editing, theme);
    },

    handle(event, { size }) {
      if (event.type === 'mouse' || event.type === 'wheel') return point(event, size.width);
      const { typing } = editing;
      const key = event.type === 'key' ? event.key : '';
      if (typing && ['enter', 'escape', 'up', 'down'].includes(key)) {
        if (key === 'escape') editing.cancel();
        if (editing.refusal !== undefined) return true;
        editing.finish();
        onDone();
        return true;
      }
      if (typing) return type(editing, typing, event);
      if (key !== 'up' && key !== 'down') return false;
      const index = SLIDERS.findIndex(({ channel }) => channel === editing.channel);
      editing.channel = SLIDERS[index + (key === 'up' ? -1 : 1)]?.channel ?? editing.channel;
      return true;
    },

    notice(what) {
      if (what === 'blur') editing.finish();
    },
    pointer: (_, y) => (y === 0 ? 'text' : 'pointer'),
    isTyping: () => editing.typing !== undefined,
    hints: () =>
      editing.typing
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

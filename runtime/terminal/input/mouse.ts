import type { MouseEvent, WheelEvent } from '../../screen/events.ts';

const BUTTONS = ['left', 'middle', 'right', 'none'] as const;
const DIRECTIONS = ['up', 'down', 'left', 'right'] as const;
const MOTION = 32;
const WHEEL = 64;
const EXTRA_BUTTON = 128;

/** A synthetic event for the pointer leaving the frame, which ends any hover. */
export const POINTER_LEAVE: MouseEvent = {
  type: 'mouse',
  action: 'move',
  button: 'none',
  x: -1,
  y: -1,
};

/** Parses what follows `ESC [` as a mouse report, if it is one. */
export function parseMouseReport(body: string): MouseEvent | WheelEvent | undefined {
  const sgr = /^<(\d{1,3});(\d{1,5});(\d{1,5})([Mm])$/.exec(body);
  if (sgr) return toMouseEvent(Number(sgr[1]), Number(sgr[2]), Number(sgr[3]), sgr[4] === 'm');
  if (body[0] !== 'M' || body.length !== 4) return undefined;
  // A terminal without SGR reports sends three bytes, each 32 higher, and a release has no button.
  const [code = 0, column = 0, row = 0] = [1, 2, 3].map((at) => body.charCodeAt(at) - 32);
  if (code < 0 || column < 1 || row < 1) return undefined;
  return toMouseEvent(code, column, row, (code & (WHEEL | MOTION | 3)) === 3);
}

function toMouseEvent(
  code: number,
  column: number,
  row: number,
  isRelease: boolean,
): MouseEvent | WheelEvent | undefined {
  if (code >= EXTRA_BUTTON) return undefined;
  const x = Math.max(0, column - 1);
  const y = Math.max(0, row - 1);
  if (code & WHEEL) {
    return isRelease ? undefined : { type: 'wheel', direction: DIRECTIONS[code & 3] ?? 'up', x, y };
  }
  const button = BUTTONS[code & 3] ?? 'none';
  if (isRelease) return { type: 'mouse', action: 'release', button, x, y };
  if (!(code & MOTION)) return { type: 'mouse', action: 'press', button, x, y };
  return { type: 'mouse', action: button === 'none' ? 'move' : 'drag', button, x, y };
}

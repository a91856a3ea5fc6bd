import * as send from './sequences.ts';
import type { Features, PointerShape } from './terminal.ts';

/** These show a title of their own (OSC 777). The rest are sent OSC 9, which more terminals know. */
const TAKES_TITLE = /foot|wezterm|ghostty|rxvt|konsole|vte|contour|warp/i;
const LONGEST_TITLE = 100;
const LONGEST_BODY = 400;

/** xterm knows only the names in X's cursor font, where others know those of CSS. */
const X_CURSORS: Record<PointerShape, string> = {
  default: 'left_ptr',
  pointer: 'hand2',
  text: 'xterm',
  'ew-resize': 'sb_h_double_arrow',
  'ns-resize': 'sb_v_double_arrow',
};

export function notificationCode({ name }: Features): 9 | 777 {
  return TAKES_TITLE.test(name) ? 777 : 9;
}

/** What to send to reach beyond the grid: the clipboard, notifications and the mouse pointer. */
export class Desktop {
  /** Undefined while the pointer is the terminal's own. */
  private pointer: PointerShape | undefined;

  constructor(private readonly features: () => Features) {}

  copy(text: string): string {
    const sequence = send.setClipboard(text);
    // tmux takes it as it is with `set-clipboard on`, and wrapped with `allow-passthrough on`.
    return (this.features().multiplexer === 'tmux' ? sequence : '') + this.outward(sequence);
  }

  notify(title: string, body: string): string {
    const [head, rest] = [oneLine(title, LONGEST_TITLE), oneLine(body, LONGEST_BODY)];
    if (notificationCode(this.features()) === 777) {
      return this.outward(send.notifyWithTitle(head, rest));
    }
    const message = [head, rest].filter(Boolean).join(': ');
    // After OSC 9, a number is a command of ConEmu's, such as 4 for a progress bar.
    return this.outward(send.notifyPlainly(message.replace(/^\d/, ' $&')));
  }

  setPointer(shape: PointerShape): string {
    if (shape === (this.pointer ?? 'default')) return '';
    this.pointer = shape;
    const name = /^XTerm\(/.test(this.features().name) ? X_CURSORS[shape] : shape;
    return this.outward(send.setPointerShape(name));
  }

  restorePointer(): string {
    if (this.pointer === undefined) return '';
    // No name means the terminal's own shape. One that needs a name is left with the usual one.
    const sequence = this.setPointer('text') + this.outward(send.setPointerShape(''));
    this.pointer = undefined;
    return sequence;
  }

  private outward(sequence: string): string {
    const { isBasic, multiplexer } = this.features();
    if (isBasic) return '';
    return multiplexer === 'tmux' ? send.throughTmux(sequence) : sequence;
  }
}

/** A control character would end the sequence, and a semicolon the field. */
function oneLine(text: string, longest: number): string {
  const plain = text
    .replace(/\x1b\[[\d;:]*m/g, '')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .replaceAll(';', ',');
  return [...plain.trim().slice(0, 2 * longest)].slice(0, longest).join('');
}

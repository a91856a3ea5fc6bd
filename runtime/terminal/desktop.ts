import * as seq from './sequences.ts';
import type { Features, PointerShape } from './terminal.ts';

/** Terminals whose notifications take a title (OSC 777). Others get the more common OSC 9. */
const SUPPORTS_TITLE = /foot|wezterm|ghostty|rxvt|konsole|vte|contour|warp/i;
const MAX_TITLE_LENGTH = 100;
const MAX_BODY_LENGTH = 400;

/** xterm names pointer shapes as X's cursor font does; other terminals use the CSS names. */
const X_CURSORS: Record<PointerShape, string> = {
  default: 'left_ptr',
  pointer: 'hand2',
  text: 'xterm',
  'ew-resize': 'sb_h_double_arrow',
  'ns-resize': 'sb_v_double_arrow',
};

export function notificationCode({ name }: Features): 9 | 777 {
  return SUPPORTS_TITLE.test(name) ? 777 : 9;
}

/** Builds the sequences for the clipboard, desktop notifications and the mouse pointer's shape. */
export class Desktop {
  /** Undefined until the pointer's shape is first changed. */
  private pointer: PointerShape | undefined;

  constructor(private readonly features: () => Features) {}

  copy(text: string): string {
    const sequence = seq.setClipboard(text);
    // tmux accepts the bare sequence with `set-clipboard on`, and the wrapped one with
    // `allow-passthrough on`.
    return (
      (this.features().multiplexer === 'tmux' ? sequence : '') + this.forOuterTerminal(sequence)
    );
  }

  notify(title: string, body: string): string {
    const [head, rest] = [
      sanitizeField(title, MAX_TITLE_LENGTH),
      sanitizeField(body, MAX_BODY_LENGTH),
    ];
    if (notificationCode(this.features()) === 777) {
      return this.forOuterTerminal(seq.notifyWithTitle(head, rest));
    }
    const message = [head, rest].filter(Boolean).join(': ');
    // ConEmu reads a number after OSC 9 as a command, such as 4 for a progress bar.
    return this.forOuterTerminal(seq.notifyWithoutTitle(message.replace(/^\d/, ' $&')));
  }

  setPointer(shape: PointerShape): string {
    if (shape === (this.pointer ?? 'default')) return '';
    this.pointer = shape;
    const name = /^XTerm\(/.test(this.features().name) ? X_CURSORS[shape] : shape;
    return this.forOuterTerminal(seq.setPointerShape(name));
  }

  restorePointer(): string {
    if (this.pointer === undefined) return '';
    // An empty name restores the default shape. A terminal that needs a name is left with `text`.
    const sequence = this.setPointer('text') + this.forOuterTerminal(seq.setPointerShape(''));
    this.pointer = undefined;
    return sequence;
  }

  private forOuterTerminal(sequence: string): string {
    const { isBasic, multiplexer } = this.features();
    if (isBasic) return '';
    return multiplexer === 'tmux' ? seq.tmuxPassthrough(sequence) : sequence;
  }
}

/** Removes control characters, which would end the sequence, and semicolons, which end a field. */
function sanitizeField(text: string, maxLength: number): string {
  const plain = text
    .replace(/\x1b\[[\d;:]*m/g, '')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .replaceAll(';', ',');
  return [...plain.trim().slice(0, 2 * maxLength)].slice(0, maxLength).join('');
}

import type { InputEvent } from '../../screen/events.ts';
import { csiReply, type Reply, stringReply } from '../queries/replies.ts';
import { ESC, PASTE_END, PASTE_START } from '../sequences.ts';
import { ALT, characterKey, csiKey, ss3Key } from './keys.ts';
import { kittyKey } from './kitty-keys.ts';
import { mouseReport } from './mouse.ts';

/** Past this many bytes a sequence is a runaway, and what follows is read afresh. */
const LONGEST_SEQUENCE = 4096;
/** Of a longer paste, the rest is dropped. */
export const LONGEST_PASTE = 1 << 20;

/** In milliseconds. Only Esc and Alt look like the start of a sequence, so only they hurry. */
export const PATIENCE = { key: 30, sequence: 500, paste: 5000 };

const CSI_BODY = /M[\s\S]{0,3}|\[[A-E]?|\d{1,2}\$|[ -?]*[@-~]?/y;
const CSI_WHOLE = /^(?:M[\s\S]{3}|\[[A-E]|\d{1,2}\$|[ -?]+[@-~]|(?![M[])[@-~])$/;
const SS3_BODY = /[\d;]*[@-~]?/y;
const STRING_BODY = /[^\x00-\x1f]*(?:\x07|\x1b\\|\x1b$)?/y;
const CHARACTER =
  /[\xc2-\xdf][\x80-\xbf]?|[\xe0-\xef][\x80-\xbf]{0,2}|[\xf0-\xf4][\x80-\xbf]{0,3}|[\s\S]/y;

export type Heard = InputEvent | Reply;

/** Some bytes, and what they meant. Unknown and broken sequences mean nothing. */
interface Token {
  readonly length: number;
  readonly event?: Heard;
}

/** Turns a terminal's bytes into events, the same ones however the bytes are split. */
export class InputDecoder {
  /** Bytes not yet understood, a character each. */
  private pending = '';
  private paste: string | undefined;

  /** How many milliseconds to wait for more before calling `flush`; undefined if nothing waits. */
  get patience(): number | undefined {
    if (this.paste !== undefined) return PATIENCE.paste;
    if (this.pending === '') return undefined;
    return /^\x1b{1,2}[ -~]?$/.test(this.pending) ? PATIENCE.key : PATIENCE.sequence;
  }

  feed(bytes: Buffer): Heard[] {
    this.pending += bytes.toString('latin1');
    return this.decode(false);
  }

  /** No more is coming: makes the best of what waits. */
  flush(): Heard[] {
    return this.decode(true);
  }

  private decode(isLast: boolean): Heard[] {
    const events: Heard[] = [];
    while (this.pending !== '' || (isLast && this.paste !== undefined)) {
      if (this.paste !== undefined) {
        const text = this.continuePaste(this.paste, isLast);
        if (text === undefined) break;
        events.push({ type: 'paste', text });
      } else if (this.pending.startsWith(PASTE_START)) {
        this.paste = '';
        this.pending = this.pending.slice(PASTE_START.length);
      } else {
        const bytes = this.pending.slice(0, LONGEST_SEQUENCE);
        const token = readToken(bytes, isLast || bytes.length === LONGEST_SEQUENCE);
        if (!token) break;
        if (token.event) events.push(token.event);
        this.pending = this.pending.slice(token.length);
      }
    }
    return events;
  }

  /** Gives the pasted text once it is whole. */
  private continuePaste(sofar: string, isLast: boolean): string | undefined {
    const { pending } = this;
    const end = pending.indexOf(PASTE_END);
    // The last few bytes may yet turn out to be the start of the end.
    const safe = isLast ? pending.length : Math.max(0, pending.length - PASTE_END.length);
    const taken = end >= 0 ? end : safe;
    const paste = sofar + pending.slice(0, Math.min(taken, LONGEST_PASTE - sofar.length));
    const isWhole = end >= 0 || isLast;
    this.pending = pending.slice(end >= 0 ? end + PASTE_END.length : taken);
    this.paste = isWhole ? undefined : paste;
    return isWhole ? fromUtf8(paste).replace(/\r\n?/g, '\n') : undefined;
  }
}

/** The first token in the bytes; undefined if more bytes could still change it. */
function readToken(bytes: string, isLast: boolean): Token | undefined {
  if (bytes[0] !== ESC) return readCharacter(bytes, 0, 0, isLast);
  if (bytes[1] !== ESC) return readEscape(bytes, 0, isLast);
  // Some terminals send Alt with an arrow as Esc and then the arrow. Before all else, Esc is Esc.
  const token = readEscape(bytes.slice(1), ALT, isLast);
  if (!token) return undefined;
  const isAltKey = token.length > 2 && /[[O]/.test(bytes.charAt(2)) && token.event?.type === 'key';
  return isAltKey ? { ...token, length: token.length + 1 } : escapeKey();
}

function escapeKey(): Token {
  return { length: 1, event: { type: 'key', key: 'escape' } };
}

function readEscape(bytes: string, held: number, isLast: boolean): Token | undefined {
  const introducer = bytes.charAt(1);
  if (introducer === '' && !isLast) return undefined;
  if (introducer === '' || introducer === ESC) return escapeKey();
  if (!'[O]P_^X'.includes(introducer)) return readCharacter(bytes, 1, ALT, isLast);
  const { body, isWhole } = readBody(bytes, introducer);
  const length = 2 + body.length;
  if (!isWhole && length === bytes.length && !isLast) return undefined;
  if (body === '') return readCharacter(bytes, 1, ALT, isLast);
  if (!isWhole) return { length };
  return { length, event: meaningOf(introducer, body, held) };
}

function meaningOf(introducer: string, body: string, held: number): Heard | undefined {
  if (introducer === 'O') return ss3Key(body, held);
  if (introducer !== '[') return stringReply(introducer + body.replace(/\x07$|\x1b\\$/, ''));
  return mouseReport(body) ?? csiReply(body) ?? kittyKey(body, held) ?? csiKey(body, held);
}

/** A control character ends any sequence, so that Ctrl-C gets through a broken one. */
function readBody(bytes: string, introducer: string): { body: string; isWhole: boolean } {
  if (introducer === '[') {
    const body = matchAt(CSI_BODY, bytes, 2);
    return { body, isWhole: CSI_WHOLE.test(body) };
  }
  if (introducer === 'O') {
    const body = matchAt(SS3_BODY, bytes, 2);
    return { body, isWhole: /[@-~]$/.test(body) };
  }
  const body = matchAt(STRING_BODY, bytes, 2);
  return { body, isWhole: body.endsWith('\x07') || body.endsWith(`${ESC}\\`) };
}

function readCharacter(
  bytes: string,
  at: number,
  held: number,
  isLast: boolean,
): Token | undefined {
  const encoded = matchAt(CHARACTER, bytes, at);
  const length = at + encoded.length;
  const lead = encoded.charCodeAt(0);
  const needed = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (encoded.length < needed && length === bytes.length && !isLast) return undefined;
  return { length, event: characterKey(fromUtf8(encoded).codePointAt(0) ?? 0, held) };
}

function matchAt(pattern: RegExp, bytes: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(bytes)?.[0] ?? '';
}

function fromUtf8(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString();
}

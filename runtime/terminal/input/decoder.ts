import type { InputEvent } from '../../screen/events.ts';
import { ESC, PASTE_END, PASTE_START } from '../sequences.ts';
import { ALT, characterKey, parseCsiKey, parseSs3Key } from './keys.ts';
import { parseKittyKey } from './kitty-keys.ts';
import { parseMouseReport } from './mouse.ts';
import { parseCsiReply, parseStringReply, type Reply } from './replies.ts';

/** A longer sequence is discarded, and decoding starts again after this many bytes. */
const MAX_SEQUENCE_BYTES = 4096;
/** A longer paste is truncated. */
export const MAX_PASTE_BYTES = 1 << 20;

/**
 * How long to wait for the rest of incomplete input. Esc and Alt keys look like the start of a
 * sequence, so their timeout is short.
 */
export const FLUSH_TIMEOUT_MS = { key: 30, sequence: 500, paste: 5000 };

const CSI_BODY = /M[\s\S]{0,3}|\[[A-E]?|\d{1,2}\$|[ -?]*[@-~]?/y;
const CSI_COMPLETE = /^(?:M[\s\S]{3}|\[[A-E]|\d{1,2}\$|[ -?]+[@-~]|(?![M[])[@-~])$/;
const SS3_BODY = /[\d;]*[@-~]?/y;
const STRING_BODY = /[^\x00-\x1f]*(?:\x07|\x1b\\|\x1b$)?/y;
const CHARACTER =
  /[\xc2-\xdf][\x80-\xbf]?|[\xe0-\xef][\x80-\xbf]{0,2}|[\xf0-\xf4][\x80-\xbf]{0,3}|[\s\S]/y;

export type DecodedInput = InputEvent | Reply;

/** A number of bytes and their event. Unknown and malformed sequences have no event. */
interface Token {
  readonly length: number;
  readonly event?: DecodedInput;
}

/** Turns a terminal's bytes into events, the same ones however the bytes are split. */
export class InputDecoder {
  /** Bytes not yet decoded, as Latin-1: one character for each byte. */
  private pending = '';
  private paste: string | undefined;

  /** How long to wait for more input before calling `flush`; undefined if nothing is pending. */
  get flushTimeoutMs(): number | undefined {
    if (this.paste !== undefined) return FLUSH_TIMEOUT_MS.paste;
    if (this.pending === '') return undefined;
    return /^\x1b{1,2}[ -~]?$/.test(this.pending)
      ? FLUSH_TIMEOUT_MS.key
      : FLUSH_TIMEOUT_MS.sequence;
  }

  write(bytes: Buffer): DecodedInput[] {
    this.pending += bytes.toString('latin1');
    return this.decode(false);
  }

  /** Decodes the pending bytes as they are, for when no more will arrive. */
  flush(): DecodedInput[] {
    return this.decode(true);
  }

  private decode(isLast: boolean): DecodedInput[] {
    const events: DecodedInput[] = [];
    while (this.pending !== '' || (isLast && this.paste !== undefined)) {
      if (this.paste !== undefined) {
        const text = this.continuePaste(this.paste, isLast);
        if (text === undefined) break;
        events.push({ type: 'paste', text });
      } else if (this.pending.startsWith(PASTE_START)) {
        this.paste = '';
        this.pending = this.pending.slice(PASTE_START.length);
      } else {
        const bytes = this.pending.slice(0, MAX_SEQUENCE_BYTES);
        const token = readToken(bytes, isLast || bytes.length === MAX_SEQUENCE_BYTES);
        if (!token) break;
        if (token.event) events.push(token.event);
        this.pending = this.pending.slice(token.length);
      }
    }
    return events;
  }

  /** Returns the pasted text once it is complete. */
  private continuePaste(received: string, isLast: boolean): string | undefined {
    const { pending } = this;
    const end = pending.indexOf(PASTE_END);
    // Hold back the last few bytes, which may be the start of the end marker.
    const safe = isLast ? pending.length : Math.max(0, pending.length - PASTE_END.length);
    const taken = end >= 0 ? end : safe;
    const paste = received + pending.slice(0, Math.min(taken, MAX_PASTE_BYTES - received.length));
    const isComplete = end >= 0 || isLast;
    this.pending = pending.slice(end >= 0 ? end + PASTE_END.length : taken);
    this.paste = isComplete ? undefined : paste;
    return isComplete ? fromUtf8(paste).replace(/\r\n?/g, '\n') : undefined;
  }
}

/** Returns the first token, or undefined if more bytes could still change it. */
function readToken(bytes: string, isLast: boolean): Token | undefined {
  if (bytes[0] !== ESC) return readCharacter(bytes, 0, 0, isLast);
  if (bytes[1] !== ESC) return readEscape(bytes, 0, isLast);
  // Some terminals send Alt+arrow as Esc followed by the arrow. Before anything else, it is the Esc
  // key.
  const token = readEscape(bytes.slice(1), ALT, isLast);
  if (!token) return undefined;
  const isAltKey = token.length > 2 && /[[O]/.test(bytes.charAt(2)) && token.event?.type === 'key';
  return isAltKey ? { ...token, length: token.length + 1 } : escapeKey();
}

function escapeKey(): Token {
  return { length: 1, event: { type: 'key', key: 'escape' } };
}

function readEscape(bytes: string, extraModifiers: number, isLast: boolean): Token | undefined {
  const introducer = bytes.charAt(1);
  if (introducer === '' && !isLast) return undefined;
  if (introducer === '' || introducer === ESC) return escapeKey();
  if (!'[O]P_^X'.includes(introducer)) return readCharacter(bytes, 1, ALT, isLast);
  const { body, isComplete } = readBody(bytes, introducer);
  const length = 2 + body.length;
  if (!isComplete && length === bytes.length && !isLast) return undefined;
  if (body === '') return readCharacter(bytes, 1, ALT, isLast);
  if (!isComplete) return { length };
  return { length, event: parseSequence(introducer, body, extraModifiers) };
}

function parseSequence(
  introducer: string,
  body: string,
  extraModifiers: number,
): DecodedInput | undefined {
  if (introducer === 'O') return parseSs3Key(body, extraModifiers);
  if (introducer !== '[') return parseStringReply(introducer + body.replace(/\x07$|\x1b\\$/, ''));
  return (
    parseMouseReport(body) ??
    parseCsiReply(body) ??
    parseKittyKey(body, extraModifiers) ??
    parseCsiKey(body, extraModifiers)
  );
}

/** A control character ends any sequence, so that Ctrl-C gets through a broken one. */
function readBody(bytes: string, introducer: string): { body: string; isComplete: boolean } {
  if (introducer === '[') {
    const body = matchAt(CSI_BODY, bytes, 2);
    return { body, isComplete: CSI_COMPLETE.test(body) };
  }
  if (introducer === 'O') {
    const body = matchAt(SS3_BODY, bytes, 2);
    return { body, isComplete: /[@-~]$/.test(body) };
  }
  const body = matchAt(STRING_BODY, bytes, 2);
  return { body, isComplete: body.endsWith('\x07') || body.endsWith(`${ESC}\\`) };
}

function readCharacter(
  bytes: string,
  at: number,
  extraModifiers: number,
  isLast: boolean,
): Token | undefined {
  const encoded = matchAt(CHARACTER, bytes, at);
  const length = at + encoded.length;
  const lead = encoded.charCodeAt(0);
  const needed = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (encoded.length < needed && length === bytes.length && !isLast) return undefined;
  return { length, event: characterKey(fromUtf8(encoded).codePointAt(0) ?? 0, extraModifiers) };
}

function matchAt(pattern: RegExp, bytes: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(bytes)?.[0] ?? '';
}

function fromUtf8(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString();
}

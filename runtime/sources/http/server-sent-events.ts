/** Server-sent events, as the HTML standard defines them. */
import { tooLarge } from '../parsing/collect-bytes.ts';

/** The server's last event id and retry delay, which are kept from one connection to the next. */
export interface ReconnectState {
  lastId?: string;
  retry?: number;
}

/** Parses one connection's bytes into the data of its events, wherever the chunks are split. */
export class EventStreamParser {
  private readonly decoder = new TextDecoder();
  private line = '';
  private lineBytes = 0;
  private isAfterReturn = false;
  private data: string[] = [];
  private dataBytes = 0;
  /**
   * The current event's id. It is saved only when the event ends, so that an event that was cut off
   * is sent again.
   */
  private id: string | undefined;

  constructor(
    private readonly reconnect: ReconnectState,
    private readonly maxBytes: number,
  ) {
    this.id = reconnect.lastId;
  }

  *push(chunk: Uint8Array): Generator<string> {
    const text = this.decoder.decode(chunk, { stream: true });
    if (text === '') return;
    const start = this.isAfterReturn && text.startsWith('\n') ? 1 : 0;
    this.isAfterReturn = text.endsWith('\r');
    const parts = text.slice(start).split(/\r\n?|\n/);
    for (const [index, part] of parts.entries()) {
      this.line += part;
      this.lineBytes += Buffer.byteLength(part);
      if (this.dataBytes + this.lineBytes > this.maxBytes) throw tooLarge(this.maxBytes);
      if (index === parts.length - 1) return;
      if (this.line === '') yield* this.endEvent();
      else this.readField();
      this.line = '';
      this.lineBytes = 0;
    }
  }

  /** A comment is a field without a name. */
  private readField(): void {
    const colon = this.line.indexOf(':');
    const name = colon < 0 ? this.line : this.line.slice(0, colon);
    const value = this.line.slice(name.length + 1).replace(/^ /, '');
    if (name === 'data') {
      this.data.push(value);
      this.dataBytes += this.lineBytes;
    } else if (name === 'id' && !value.includes('\0')) this.id = value;
    else if (name === 'retry' && /^\d+$/.test(value)) this.reconnect.retry = Number(value);
  }

  private *endEvent(): Generator<string> {
    const { data } = this;
    this.data = [];
    this.dataBytes = 0;
    this.reconnect.lastId = this.id;
    if (data.length > 0) yield data.join('\n');
  }
}

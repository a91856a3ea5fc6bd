/** Server-sent events, as the HTML standard defines them. */
import { tooLarge } from '../parsing/collect-bytes.ts';

/** What a server has said about connecting again. It outlives a connection. */
export interface Resumption {
  lastId?: string;
  retry?: number;
}

/** Takes one connection's bytes to the data of its events, the same however they are cut. */
export class EventReader {
  private readonly decoder = new TextDecoder();
  private line = '';
  private lineBytes = 0;
  private isAfterReturn = false;
  private data: string[] = [];
  private dataBytes = 0;
  /** It counts only once its event is whole, or an event that was cut off would never come again. */
  private id: string | undefined;

  constructor(
    private readonly resumption: Resumption,
    private readonly maxBytes: number,
  ) {
    this.id = resumption.lastId;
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
    else if (name === 'retry' && /^\d+$/.test(value)) this.resumption.retry = Number(value);
  }

  private *endEvent(): Generator<string> {
    const { data } = this;
    this.data = [];
    this.dataBytes = 0;
    this.resumption.lastId = this.id;
    if (data.length > 0) yield data.join('\n');
  }
}

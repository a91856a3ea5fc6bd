import { stripEscapes } from '../../screen/ansi.ts';
import { parseLines } from '../text.ts';
import type { Envelope } from './envelopes.ts';
import { joinHeader } from './header-lines.ts';
import { json } from './json.ts';
import { readLine } from './layouts.ts';
import { LazyRecord, NO_ENVELOPES, type ReadContext } from './lazy-record.ts';
import { splitBatch } from './otlp.ts';
import { type Level, type LogRecord, plain } from './record.ts';
import {
  initialTraceState,
  type RecordState,
  stateAfterPlainLine,
  stateAfterTraceStart,
  trace,
} from './stack-traces.ts';
import { parseLine } from './unwrap.ts';

/**
 * Past either limit, the next line starts a new record. Java prints 1,024 stack frames for a stack
 * overflow.
 */
export const MAX_RECORD_LINES = 2000;
export const MAX_RECORD_CHARACTERS = 256 * 1024;
/** How many lines of other writers may come between two lines of one record. */
export const MAX_INTERLEAVED_LINES = 200;
const MAX_WRITERS = 1000;

const OPENING_BRACE = 0x7b;
const BLANK = /^\s*$/;

export interface LogBatch {
  readonly records: readonly LazyRecord[];
  /** The first record is a longer version of the previous batch's last record. */
  readonly replacesLast: boolean;
}

/** Where one writer, such as a container, has got to. */
interface Writer {
  last: LazyRecord | undefined;
  state: RecordState;
  /** Blank lines since the last line with text. They are kept only inside a record. */
  blankLines: number;
}

/** The parts so far of a line that a container runtime split. */
interface SplitLine {
  readonly first: LazyRecord;
  text: string;
  lastLineIndex: number;
}

const newWriter = (): Writer => ({ last: undefined, state: 'plain', blankLines: 0 });
const isRelay = ({ kind }: Envelope): boolean => kind === 'relay' || kind === 'docker';

function writerName(envelopes: readonly Envelope[]): string {
  let name = '';
  for (const { writer } of envelopes)
    if (writer !== undefined) name = name === '' ? writer : `${name}\n${writer}`;
  return name;
}

/**
 * Groups lines into records, apart for each writer. The result does not depend on how the lines are
 * batched, unless a record that is no longer the last is copied before its writer continues it.
 */
export class LogReader {
  private readonly writers = new Map<string, Writer>();
  private readonly splitLines = new Map<string, SplitLine>();
  private readonly unnamed = newWriter();
  /** The writer of the previous line. A line that names none may continue its record. */
  private writer = this.unnamed;
  /** A header that waits for the line with its message. */
  private header: LazyRecord | undefined = undefined;
  private lineCount = 0;
  private context: ReadContext = { now: 0, parseLine };
  private records: LazyRecord[] = [];
  /** The previous batch's last record, and the index of this batch's first line. */
  private previous: LazyRecord | undefined = undefined;
  private batchStart = 0;

  /** A caller that keeps copies of the records can replace only the last, so no other may grow. */
  constructor(private readonly isCopied = false) {}

  /** With `isWhole`, no more lines follow, so a split line is given even if it lacks its end. */
  read(lines: readonly string[], now: number, isWhole = false): LogBatch {
    const { previous } = this;
    const context = { now, parseLine };
    const records: LazyRecord[] = [];
    Object.assign(this, { context, records, batchStart: this.lineCount });
    for (const rawLine of lines) {
      const line = readLine(rawLine, stripEscapes(rawLine), NO_ENVELOPES, this.lineCount, context);
      if (line.envelopes === NO_ENVELOPES && !this.header) this.addLine(line, undefined);
      else this.addOrHold(line);
      this.lineCount++;
    }
    if (isWhole) this.releaseHeader();
    if (isWhole) for (const [name, split] of this.splitLines) this.addSplitLine(name, split);
    const replacesLast = previous !== undefined && previous.lastLineIndex >= this.batchStart;
    if (replacesLast) records.unshift(previous);
    this.previous = records.at(-1) ?? previous;
    this.records = [];
    return { records, replacesLast };
  }

  private addOrHold(line: LazyRecord): void {
    const joined = this.header && joinHeader(this.header, line, this.context);
    if (joined) this.header = joined;
    this.releaseHeader();
    if (joined) return;
    if (line.envelopes.at(-1)?.nextLine) this.header = line;
    else this.addEnveloped(line);
  }

  private releaseHeader(): void {
    if (this.header) this.addEnveloped(this.header);
    this.header = undefined;
  }

  private addEnveloped(line: LazyRecord): void {
    const { envelopes } = line;
    if (this.addPart(line)) return;
    const name = writerName(envelopes);
    const isDoubtful = line.layout === plain && envelopes.at(-1)?.isDoubtful;
    if (!isDoubtful || this.writers.has(name)) {
      this.addLine(line, this.writerCalled(name));
      return;
    }
    const sure = envelopes.slice(0, -1);
    const text = stripEscapes(sure.at(-1)?.content ?? line.line);
    const outer = sure.length > 0 ? sure : NO_ENVELOPES;
    const whole = new LazyRecord(null, plain, line.line, text, outer, line.lineIndex, this.context);
    this.addLine(whole, this.writerCalled(writerName(sure)));
  }

  /** Collects the line if it is a part of a split one, and adds that once it is whole. */
  private addPart(line: LazyRecord): boolean {
    const depth = line.envelopes.findIndex(({ isPartial }) => isPartial !== undefined);
    const envelope = line.envelopes[depth];
    if (!envelope || (!envelope.isPartial && this.splitLines.size === 0)) return false;
    const name = writerName(line.envelopes.slice(0, depth + 1));
    const begun = this.splitLines.get(name);
    if (!begun && !envelope.isPartial) return false;
    const split = begun ?? { first: line, text: '', lastLineIndex: 0 };
    split.text += envelope.content;
    split.lastLineIndex = line.lineIndex;
    const hasRoom = split.text.length < MAX_RECORD_CHARACTERS && this.splitLines.size < MAX_WRITERS;
    if (envelope.isPartial && hasRoom) this.splitLines.set(name, split);
    else this.addSplitLine(name, split);
    return true;
  }

  private addSplitLine(name: string, { first, text, lastLineIndex }: SplitLine): void {
    this.splitLines.delete(name);
    const line = readLine(text, stripEscapes(text), first.envelopes, first.lineIndex, this.context);
    line.lastLineIndex = lastLineIndex;
    this.addLine(line, this.writerCalled(writerName(line.envelopes)));
  }

  private writerCalled(name: string): Writer | undefined {
    if (name === '') return undefined;
    let writer = this.writers.get(name);
    if (!writer) {
      if (this.writers.size === MAX_WRITERS) this.writers.clear();
      writer = newWriter();
      this.writers.set(name, writer);
    }
    return writer;
  }

  private addLine(line: LazyRecord, named: Writer | undefined): void {
    const { text } = line;
    let writer = named ?? this.writer;
    if (!(text.charCodeAt(0) > 0x20) && BLANK.test(text) && line.envelopes.every(isRelay)) {
      writer.blankLines++;
      return;
    }
    const { last, blankLines } = writer;
    const next = last && nextState(writer, last, line);
    if (!next && !named) writer = this.unnamed;
    if (writer !== this.writer) this.writer = writer;
    writer.state = next ?? initialState(line);
    writer.blankLines = 0;
    if (next && this.canAppend(last, line)) {
      last.append('\n'.repeat(blankLines + 1) + line.content, line.lastLineIndex);
      return;
    }
    writer.last = next ? this.withLevel(line, last.level) : line;
    if (line.level === null && line.layout === json) this.addBatch(line, writer);
    else this.records.push(writer.last);
  }

  /** Adds each record of an OTLP batch. Any other line is one record. */
  private addBatch(batch: LazyRecord, writer: Writer): void {
    const { line, text, envelopes, lineIndex } = batch;
    const parts = splitBatch(text);
    if (!parts) this.records.push(batch);
    for (const part of parts ?? []) {
      // Secrets are looked for in `line`, so it keeps the text of the envelopes.
      const whole = stripEscapes(line).slice(0, -text.length) + part;
      writer.last = readLine(whole, part, envelopes, lineIndex, this.context);
      writer.last.lastLineIndex = batch.lastLineIndex;
      this.records.push(writer.last);
    }
  }

  private canAppend(record: LazyRecord, { text, lineIndex }: LazyRecord): boolean {
    return (
      lineIndex - record.lineIndex < MAX_RECORD_LINES &&
      record.continuation.length + text.length < MAX_RECORD_CHARACTERS &&
      (!(this.isCopied && record.isParsed) || record === this.previous)
    );
  }

  /** The rest of a record that had to be split keeps its level, so that a filter shows both. */
  private withLevel(record: LazyRecord, level: Level): LazyRecord {
    const { line, text, envelopes, lineIndex } = record;
    return new LazyRecord(level, plain, line, text, envelopes, lineIndex, this.context);
  }
}

/** The state after a line that continues the writer's last record; undefined if it does not. */
function nextState(writer: Writer, last: LazyRecord, line: LazyRecord): RecordState | undefined {
  const { layout, text, envelopes } = line;
  if (layout !== plain && layout !== trace) return undefined;
  const { state, blankLines } = writer;
  const isBare = envelopes === NO_ENVELOPES;
  if (isBare && layout === plain) return stateAfterPlainLine(state, text, blankLines > 0);
  if (!isBare && line.lineIndex - last.lastLineIndex > MAX_INTERLEAVED_LINES) return undefined;
  // A line with a header of its own continues a record only as a part of a stack trace.
  const hasHeader = !isBare && !envelopes.every(isRelay);
  if (layout === plain) {
    const isSetApart = (hasHeader || last.layout === plain) && state !== 'frames';
    return stateAfterPlainLine(state, text, isSetApart || blankLines > 0);
  }
  const isAfterPlainText = !isBare && state === 'logged' && last.level === null;
  return isAfterPlainText ? undefined : stateAfterTraceStart(state, last.level, text);
}

function initialState({ layout, text, envelopes }: LazyRecord): RecordState {
  if (layout === trace) return initialTraceState(text);
  if (layout !== plain && text.charCodeAt(0) === OPENING_BRACE) return 'structured';
  const isPlain = layout === plain && (envelopes === NO_ENVELOPES || envelopes.every(isRelay));
  return isPlain ? 'plain' : 'logged';
}

export function parseLog(text: string, now = Date.now()): LogRecord[] {
  return new LogReader().read(parseLines(text), now, true).records.map(({ record }) => record);
}

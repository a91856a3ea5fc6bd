import { stripEscapes } from '../../screen/ansi.ts';
import type { DataRecord } from '../record.ts';
import { parseLines } from '../text.ts';
import { type Arrival, Draft } from './draft.ts';
import { json, objectIn } from './json.ts';
import { layoutsFor, plain } from './layouts.ts';
import type { Layout, Level, LogRecord } from './record.ts';
import { afterHeading, afterPlain, type Stage, stageOfTrace, trace } from './traces.ts';

/** Past either, the next line starts a record. Java prints 1,024 frames of a stack overflow. */
export const MOST_LINES = 2000;
export const MOST_CHARACTERS = 256 * 1024;

const BLANK = /^\s*$/;

export interface Drafts {
  readonly records: readonly Draft[];
  /** The first is the last of the lines before, grown longer. */
  readonly replacesLast: boolean;
}

/** Docker's json-file wraps each line of a container's output, whatever that is written in. */
function isEnvelope(values: DataRecord): boolean {
  return typeof values.log === 'string' && typeof values.stream === 'string';
}

function envelopeOf(line: string): DataRecord | undefined {
  const values = line.startsWith('{"log":"') ? objectIn(line) : undefined;
  return values && isEnvelope(values) ? values : undefined;
}

/** Takes lines to records, the same however the lines are batched. */
export class LogReader {
  private last: Draft | undefined = undefined;
  private stage: Stage = 'plain';
  private count = 0;
  /** Blank lines since the last that was not. They are kept only inside a record. */
  private blanks = 0;

  read(lines: readonly string[], now: number): Drafts {
    const records: Draft[] = [];
    const arrival = { now };
    let replacesLast = false;
    for (const written of lines) {
      const draft = this.take(written, arrival);
      this.count++;
      if (!draft) continue;
      if (draft.rest !== '' && records.pop() === undefined) replacesLast = true;
      records.push(draft);
    }
    return { records, replacesLast };
  }

  /** Gives the record that the line starts or carries on. */
  private take(written: string, arrival: Arrival): Draft | undefined {
    const envelope = written.charCodeAt(0) === 0x7b ? envelopeOf(written) : undefined;
    const line = envelope ? String(envelope.log).replace(/\r?\n$/, '') : written;
    const bare = stripEscapes(line);
    if (!(bare.charCodeAt(0) > 0x20) && BLANK.test(bare)) {
      this.blanks++;
      return undefined;
    }
    let layout = plain;
    let level: Level = null;
    for (const each of layoutsFor(bare)) {
      const found = each.level(bare);
      if (found === undefined) continue;
      layout = each;
      level = found;
      break;
    }
    const { last, blanks, count } = this;
    const next = last && this.stageAfter(last, layout, bare);
    const hasRoom =
      next && count - last.at < MOST_LINES && last.rest.length + line.length < MOST_CHARACTERS;
    this.stage = next ?? firstStage(layout, bare);
    this.blanks = 0;
    this.last = hasRoom
      ? last.grown('\n'.repeat(blanks + 1) + line)
      : new Draft(level, layout, line, '', count, envelope ? { ...arrival, envelope } : arrival);
    return this.last;
  }

  private stageAfter(last: Draft, layout: Layout, line: string): Stage | undefined {
    if (layout === plain) return afterPlain(this.stage, line, this.blanks > 0);
    return layout === trace ? afterHeading(this.stage, last.level, line) : undefined;
  }
}

function firstStage(layout: Layout, line: string): Stage {
  if (layout === plain) return 'plain';
  if (layout === trace) return stageOfTrace(line);
  return layout === json ? 'structured' : 'logged';
}

export function parseLog(text: string, now = Date.now()): LogRecord[] {
  return new LogReader().read(parseLines(text), now).records.map((draft) => draft.record);
}

/** Peels the envelopes off a line, in any order, and finds the layout and level of what is inside. */
import { stripEscapes } from '../../screen/ansi.ts';
import { access } from './access-log.ts';
import { commonAccess } from './common-access.ts';
import {
  cri,
  docker,
  type Envelope,
  type EnvelopeFormat,
  fileName,
  label,
  prefix,
  timestamp,
} from './envelopes.ts';
import { FIXED_LAYOUTS } from './fixed-layouts.ts';
import { createForwardedLayout } from './forwarded.ts';
import { headerLine } from './header-lines.ts';
import { json } from './json.ts';
import { LazyRecord, NO_ENVELOPES, type ReadContext } from './lazy-record.ts';
import { logfmt } from './logfmt.ts';
import { commonHeader, customLevel, levelPrefixed } from './prefixed-lines.ts';
import { type LogLayout, plain } from './record.ts';
import { trace } from './stack-traces.ts';
import { commonSyslog, syslog } from './syslog.ts';
import { parseLine } from './unwrap.ts';

type LineFormat = LogLayout | EnvelopeFormat;

/** In order of priority: the first that matches a line takes it. */
const FORMATS: readonly LineFormat[] = [
  docker,
  json,
  commonAccess,
  commonHeader,
  commonSyslog,
  logfmt,
  fileName,
  access,
  cri,
  label,
  headerLine,
  syslog,
  ...FIXED_LAYOUTS,
  trace,
  levelPrefixed,
  timestamp,
  prefix,
  customLevel,
];
const MAX_ENVELOPES = 6;

const forwarded = createForwardedLayout((line, now) =>
  readLine(line, stripEscapes(line), NO_ENVELOPES, 0, { now, parseLine }),
);

const byFirstCharacter: LineFormat[][] = [];

function formatsStartingWith(code: number): readonly LineFormat[] {
  if (!(code < 128)) return [];
  byFirstCharacter[code] ??= FORMATS.filter(({ firstCharacter }) =>
    firstCharacter.test(String.fromCharCode(code)),
  );
  return byFirstCharacter[code];
}

/**
 * Matches a line that starts with an ordinary word and a space, and then no bar or date. Apart from
 * the words excluded here, only an access log's client name starts a record that way.
 */
const PROSE =
  /^(?:(?!fatal |npm |(?:error|warning|info) [A-Z])[a-z]|(?!Uncaught |Unhandled |Traceback |Stack |Exception |... [ \dA-Z])[A-Z])[a-z]+ (?! *[|:]|\d\d \d\d:|\d+[-/.:,]\d*[\d ])/;

/** Reads a line as far as its level. `text` is the line without its colours and `envelopes`. */
export function readLine(
  line: string,
  text: string,
  envelopes: readonly Envelope[],
  lineIndex: number,
  context: ReadContext,
): LazyRecord {
  const first = text.charCodeAt(0);
  if (first > 0x40 && first < 0x7b && PROSE.test(text)) {
    const level = access.level(text);
    const layout = level === undefined ? plain : access;
    return new LazyRecord(level ?? null, layout, line, text, envelopes, lineIndex, context);
  }
  return readFormatted(line, text, envelopes, lineIndex, context);
}

/** Kept apart so that `readLine` is small enough for V8 to inline. */
function readFormatted(
  line: string,
  text: string,
  envelopes: readonly Envelope[],
  lineIndex: number,
  context: ReadContext,
): LazyRecord {
  for (const format of formatsStartingWith(text.charCodeAt(0))) {
    if ('level' in format) {
      const level = format.level(text);
      if (level === undefined) continue;
      const inner = level === null && format === json ? forwarded.level(text) : undefined;
      if (inner) return new LazyRecord(inner, forwarded, line, text, envelopes, lineIndex, context);
      return new LazyRecord(level, format, line, text, envelopes, lineIndex, context);
    }
    const envelope = format.open(text, envelopes);
    if (!envelope || envelopes.length === MAX_ENVELOPES) continue;
    const all = envelopes.length === 0 ? [envelope] : [...envelopes, envelope];
    const inner = envelope.kind === 'docker' ? envelope.content : line;
    // Only Docker's escapes can hide a colour from the stripping of the whole line.
    const content = envelope.kind === 'docker' ? stripEscapes(inner) : envelope.content;
    if (envelope.isPartial)
      return new LazyRecord(null, plain, inner, content, all, lineIndex, context);
    // After a header, spaces before a level are padding. Before other text they are an indent.
    if (content.startsWith(' ') && (envelope.kind === 'syslog' || envelope.kind === 'timestamp')) {
      const padded = readLine(inner, content.trimStart(), all, lineIndex, context);
      if (padded.level !== null && padded.layout !== plain && padded.layout !== trace)
        return padded;
    }
    return readLine(inner, content, all, lineIndex, context);
  }
  return new LazyRecord(null, plain, line, text, envelopes, lineIndex, context);
}

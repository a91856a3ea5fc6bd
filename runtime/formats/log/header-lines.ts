/** Records whose first line is only a header, with the message on the next. */
import type { EnvelopeFormat } from './envelopes.ts';
import { LazyRecord, type ReadContext } from './lazy-record.ts';
import { toLevel } from './levels.ts';
import { plain } from './record.ts';
import { CLOCK, TIMESTAMP } from './timestamps.ts';

/** java.util.logging: `Jan 15, 2024 1:00:00 PM com.example.App start`, then `INFO: message` */
const JAVA = new RegExp(
  String.raw`^([A-Z][a-z]{2} \d\d, \d{4} ${CLOCK}\s[AP]M) ((\w[\w$]*\.[\w.$]+)(?: ([\w$<>]+))?)$`,
);
const JAVA_MESSAGE = /^[^\s:a-z]{2,16}:(?: |$)/;
/** Erlang: `=ERROR REPORT==== 15-Jan-2024::12:00:00 ===` */
const ERLANG = new RegExp(`^=(([A-Z]{4,10}) REPORT)====(?: (${TIMESTAMP}) ===)?$`);

export const headerLine: EnvelopeFormat = {
  firstCharacter: /[ADFJMNOS=]/,
  open(line) {
    if (line.startsWith('=')) {
      const [, content, word, stamp] = ERLANG.exec(line) ?? [];
      if (content === undefined) return undefined;
      const level = word === 'CRASH' ? 'error' : toLevel(word);
      return { kind: 'timestamp', content, stamp, level, nextLine: /^[^=]/ };
    }
    const [, stamp, content, scope, method] = JAVA.exec(line) ?? [];
    if (content === undefined) return undefined;
    const fields = method === undefined ? {} : { method };
    return { kind: 'timestamp', content, stamp, scope, fields, nextLine: JAVA_MESSAGE };
  },
};

/** Makes one record of a header and the line after it. Undefined if that is not its message. */
export function joinHeader(
  header: LazyRecord,
  next: LazyRecord,
  context: ReadContext,
): LazyRecord | undefined {
  const { envelopes, lineIndex } = header;
  const { nextLine, level: ownLevel } = envelopes.at(-1) ?? {};
  const isSameWriter =
    next.envelopes.length === envelopes.length - 1 &&
    next.envelopes.every(({ writer }, depth) => writer === envelopes[depth]?.writer);
  if (!isSameWriter || !nextLine?.test(next.text)) return undefined;
  const [level, layout] = ownLevel ? [ownLevel, plain] : [next.level, next.layout];
  const line = `${header.line}\n${next.line}`;
  const joined = new LazyRecord(level, layout, line, next.text, envelopes, lineIndex, context);
  joined.lastLineIndex = next.lastLineIndex;
  return joined;
}

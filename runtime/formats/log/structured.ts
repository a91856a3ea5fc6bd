/** Builds log records from key-value data, whether it came as JSON or as logfmt. */
import { stripEscapes } from '../../screen/ansi.ts';
import { type DataRecord, isRecord } from '../record.ts';
import { toLevel } from './levels.ts';
import { type Level, type LogRecord, setField } from './record.ts';
import { parseTimeField } from './timestamps.ts';

/** A field's name, and the two parts of a name such as `log.level`, which may also be nested. */
interface FieldName {
  readonly whole: string;
  readonly outer: string;
  readonly inner?: string;
}

interface FieldMatch<Value> {
  readonly name: FieldName;
  readonly value: Value;
}

function names(list: string): FieldName[] {
  return list.split(' ').map((whole) => {
    const [outer = whole, inner] = whole.split('.');
    return { whole, outer, inner };
  });
}

const TIME = names('time timestamp ts @timestamp t @t asctime datetime date __REALTIME_TIMESTAMP');
const LEVEL = names('level severity lvl log.level levelname level_name loglevel @l PRIORITY');
const SCOPE = names(
  'scope logger logger_name log.logger name component module SYSLOG_IDENTIFIER _SYSTEMD_UNIT ' +
    'service service.name label',
);
const MESSAGE = names('message msg MESSAGE @m @mt short_message fields.message event log');
const TRACE = names(
  'stack stacktrace stack_trace exception exc_info @x err.stack error.stack error.stack_trace',
);

function findField<Value>(
  from: DataRecord,
  candidates: readonly FieldName[],
  read: (value: unknown) => Value | null,
): FieldMatch<Value> | undefined {
  for (const name of candidates) {
    const { whole, outer, inner } = name;
    const nested = inner === undefined ? undefined : from[outer];
    const written = from[whole] ?? (isRecord(nested) ? nested[inner ?? ''] : undefined);
    const value = written === undefined ? null : read(written);
    if (value !== null) return { name, value };
  }
  return undefined;
}

const asText = (value: unknown): string | null => (typeof value === 'string' ? value : null);
const asName = (value: unknown): string | null => asText(value) || null;
const asWord = (value: unknown): string | number | null =>
  typeof value === 'number' ? value : stripEscapes(asText(value) ?? '') || null;

/** The systemd journal writes a message that holds colours as a list of bytes. */
function asMessage(value: unknown): string | null {
  const isByte = (item: unknown): boolean => typeof item === 'number' && item === (item & 0xff);
  const isBytes = Array.isArray(value) && value.length > 0 && value.every(isByte);
  return isBytes ? Buffer.from(value).toString() : asText(value);
}

function without(from: DataRecord, used: readonly string[]): Record<string, unknown> {
  const kept: Record<string, unknown> = {};
  for (const key of Object.keys(from)) if (!used.includes(key)) setField(kept, key, from[key]);
  return kept;
}

/** The fields that were not used for the record's time, level, scope or message. */
function remainingFields(values: DataRecord, used: readonly FieldName[]): DataRecord {
  const fields = without(
    values,
    used.map(({ whole }) => whole),
  );
  for (const { whole, outer, inner } of used) {
    const nested = inner === undefined || whole in values ? undefined : fields[outer];
    if (inner === undefined || !isRecord(nested)) continue;
    const rest = without(nested, [inner]);
    if (Object.keys(rest).length > 0) fields[outer] = rest;
    else delete fields[outer];
  }
  return fields;
}

export function levelIn(values: DataRecord): Level {
  return toLevel(findField(values, LEVEL, asWord)?.value);
}

/** A level or a message is what tells a log line from other `key=value` text. */
export function hasLevelOrMessage(values: DataRecord): boolean {
  return (findField(values, LEVEL, asWord) ?? findField(values, MESSAGE, asText)) !== undefined;
}

export function recordFrom(values: DataRecord, now: number): LogRecord {
  const time = findField(values, TIME, (value) => parseTimeField(value, now));
  const word = findField(values, LEVEL, asWord);
  const scope = findField(values, SCOPE, asName);
  const message = findField(values, MESSAGE, '__CURSOR' in values ? asMessage : asText);
  const trace = findField(values, TRACE, (value) =>
    asText(value)?.includes('\n') ? `${value}` : null,
  );
  const level = toLevel(word?.value);
  const used = [time, word, scope, message, trace].filter((found) => found !== undefined);
  const fields = remainingFields(
    values,
    used.map(({ name }) => name),
  );
  const text = message?.value.trimEnd() ?? '';
  const stack = trace?.value.trimEnd();
  return {
    time: time?.value ?? null,
    level,
    scope: scope?.value ?? null,
    message: stack === undefined ? text : `${text}${text && '\n'}${stack}`,
    fields: word && level === null ? { level: word.value, ...fields } : fields,
  };
}

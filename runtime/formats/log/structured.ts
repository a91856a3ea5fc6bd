/** Builds log records from key-value data, whether it came as JSON or as logfmt. */
import { stripEscapes } from '../../screen/ansi.ts';
import { type DataRecord, isRecord } from '../record.ts';
import { type Field, knownFields, type Part, withoutPaths } from './field-names.ts';
import { levelOfLetter, toLevel } from './levels.ts';
import type { Level, LogRecord } from './record.ts';
import { parseTimeField } from './timestamps.ts';

interface FieldMatch<Value> {
  readonly field: Field;
  readonly value: Value;
}

function findField<Value>(
  fields: readonly Field[],
  part: Part,
  read: (value: unknown) => Value | null,
): FieldMatch<Value> | undefined {
  for (const field of fields) {
    const value = field.part === part ? read(field.value) : null;
    if (value !== null) return { field, value };
  }
  return undefined;
}

const asText = (value: unknown): string | null => (typeof value === 'string' ? value : null);
const asName = (value: unknown): string | null => asText(value) || null;
const asTrace = (value: unknown): string | null =>
  asText(value)?.includes('\n') ? `${value}` : null;
const asWord = (value: unknown): string | number | null =>
  typeof value === 'number' ? value : stripEscapes(asText(value) ?? '') || null;

const isNumber = (word: string): boolean => /^\d+$/.test(word);

function asLevelName(value: unknown): string | null {
  const word = asWord(value);
  return typeof word === 'string' && !isNumber(word) ? word : null;
}

/** The levels that are not also the outcome of a task or a request, as `ok` and `failed` are. */
const SEVERITY = /^(?:trace|debug|info|notice|warn|warning|error|critical|emergency|fatal)$/i;

function asSeverity(value: unknown): string | null {
  const words: unknown[] = Array.isArray(value) ? value : [value];
  return asText(words.find((word) => typeof word === 'string' && SEVERITY.test(word)));
}

/** The systemd journal writes a message that holds colours as a list of bytes. */
function asMessage(value: unknown): string | null {
  const isByte = (item: unknown): boolean => typeof item === 'number' && item === (item & 0xff);
  const isBytes = Array.isArray(value) && value.length > 0 && value.every(isByte);
  return isBytes ? Buffer.from(value).toString() : asText(value);
}

/** A name wins over a number, as loggers agree on names but not on numbers. */
function findLevel(fields: readonly Field[]): FieldMatch<string | number> | undefined {
  return (
    findField(fields, 'level', asLevelName) ??
    findField(fields, 'level', asWord) ??
    (findField(fields, 'message', asText) && findField(fields, 'status', asSeverity))
  );
}

/** OpenTelemetry gives each of these four numbers, from 1 up. */
const SEVERITIES: readonly Level[] = ['trace', 'debug', 'info', 'warning', 'error', 'fatal'];

const MONOLOG: Readonly<Record<number, Level>> = {
  100: 'debug',
  200: 'info',
  250: 'notice',
  300: 'warning',
  400: 'error',
  500: 'critical',
  550: 'critical',
  600: 'fatal',
};

/** An initial, or a level with a step: MongoDB's `D2`, slog's `ERROR+4`, OpenTelemetry's `INFO2`. */
function levelOfVariant(word: string): Level {
  const name = word.replace(/\+?\d$/, '');
  return toLevel(name) ?? levelOfLetter(name) ?? null;
}

function levelOf(found: FieldMatch<string | number> | undefined, values: DataRecord): Level {
  // Serilog's compact form leaves out the level of information.
  if (!found) return '@t' in values && ('@mt' in values || '@m' in values) ? 'info' : null;
  const { field, value } = found;
  if (typeof value === 'string' && !isNumber(value)) return toLevel(value) ?? levelOfVariant(value);
  const number = Number(value);
  if (/number$/i.test(field.name)) return SEVERITIES[Math.ceil(number / 4) - 1] ?? null;
  // Nextcloud counts up from debug.
  if ('reqId' in values && 'remoteAddr' in values && number < 5)
    return SEVERITIES[number + 1] ?? null;
  if ('channel' in values && number >= 100) return MONOLOG[number] ?? null;
  // Small numbers rise with severity in some loggers and fall in others. These use syslog's.
  const isSyslog = /^(?:PRIORITY|severity)$/.test(field.name) || 'short_message' in values;
  return number < 10 && !isSyslog ? null : toLevel(value);
}

const PLACEHOLDER = /\{\{|\}\}|\{[@$]?(\w+)(?:[,:][^{}]{0,40})?\}/g;

/** Fills in one of Serilog's message templates. */
function renderTemplate(template: string, values: DataRecord): string {
  const properties = isRecord(values.Properties) ? values.Properties : values;
  return template.replace(PLACEHOLDER, (placeholder, name?: string) => {
    if (name === undefined) return placeholder.charAt(0);
    if (!Object.hasOwn(properties, name)) return placeholder;
    return asText(properties[name]) ?? JSON.stringify(properties[name]);
  });
}

/** The first line of the message. */
export function messageIn(values: DataRecord): string {
  const message = findField(knownFields(values), 'message', asText)?.value ?? '';
  return message.split('\n', 1).join().trimEnd();
}

export function levelIn(values: DataRecord): Level {
  return levelOf(findLevel(knownFields(values)), values);
}

/** A level or a message is what tells a log line from other `key=value` text. */
export function hasLevelOrMessage(values: DataRecord): boolean {
  const fields = knownFields(values);
  return (findLevel(fields) ?? findField(fields, 'message', asText)) !== undefined;
}

export function recordFrom(values: DataRecord, now: number): LogRecord {
  const known = knownFields(values);
  const time = findField(known, 'time', (value) => parseTimeField(value, now));
  const word = findLevel(known);
  const scope = findField(known, 'scope', asName);
  const message = findField(known, 'message', '__CURSOR' in values ? asMessage : asText);
  const trace = findField(known, 'trace', asTrace);
  const level = levelOf(word, values);
  // A status stays a field too, as it may mean more than a level.
  const named = word?.field.part === 'level' ? word : undefined;
  const used = [time, named, scope, message, trace].filter((found) => found !== undefined);
  const fields = withoutPaths(
    values,
    used.map(({ field }) => field.path),
  );
  const isTemplate = message?.field.name === '@mt' || message?.field.name === 'MessageTemplate';
  const standIn = message ?? (word && !trace ? findField(known, 'description', asText) : undefined);
  const written = standIn?.value.trimEnd() ?? '';
  const text = isTemplate ? renderTemplate(written, values) : written;
  const stack = trace?.value.trimEnd();
  return {
    time: time?.value ?? null,
    level,
    scope: scope?.value ?? null,
    message: stack === undefined ? text : `${text}${text && '\n'}${stack}`,
    fields: word && level === null ? { level: word.value, ...fields } : fields,
  };
}

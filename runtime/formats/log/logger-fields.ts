/** Parses the logger, thread and process id that stand around a line's level. */
import { parseJsonObject } from './json.ts';
import { type LogRecord, withoutEmptyFields } from './record.ts';

type LoggerFields = Pick<LogRecord, 'scope' | 'message' | 'fields'>;

/** `WARNING:root:message` */
const PYTHON = /^:([\w.-]+):/;
/** `INFO 1234 --- [app] [    main] c.e.Application   : message` */
const SPRING =
  /^ +(\d+) --- (?:\[([^\]]*)\] )?\[ *(?! )([^\]]*)\] (?:\[(?: *|([^\]]*))\] )?(\S+) *:(?: |$)/;
/** `[error] 31#31: *7 message` */
const NGINX = /^\] (\d+)#(\d+): (?:\*(\d+) )?/;
/** zap's console: `INFO⇥logger⇥file.go:12⇥message⇥{"key": 1}` */
const ZAP = /^\t(?:([\w.-]+)\t(?!\{))?(?:([^\s:]+:\d+)\t)?([^\t]*)(?:\t(\{.*\}))?$/;

const MAY_BE_FRAMEWORK = /^(?:[:\t]|[ \]] *\d)/;

const LEVEL_SUFFIX = /(?: *\])?(?:\[\d{4}\])?:?[ \t]*(?:[-|] +)?/y;
const TAG = /(?:\[ *((?:[A-Za-z_][^\]]{0,80}?)|\d+) *\]|\((\d+)\)):?(?: +(?:[-|] )?|(?=\[)|$)/y;
/**
 * A logger's name. Any name will do before a dash, a bar or a bracket. Before a colon it must not
 * look like the start of a sentence.
 */
const LOGGER =
  /(?:([A-Za-z_][\w.$:/<>-]{0,200})(?: +(?:--?|\|)|\])|((?:[a-z_]|\w+\.(?=\w))[\w.$/-]{0,200}(?:::\w+)*(?::\d+)?)(?<!Error|Exception):)(?: |$)/y;

const PID = /^(?:pid )?\d+(?::tid \d+)?$/;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function parseKnownFramework(after: string): LoggerFields | undefined {
  const python = PYTHON.exec(after);
  if (python)
    return { scope: python[1] ?? null, message: after.slice(python[0].length), fields: {} };
  const spring = SPRING.exec(after);
  if (spring) {
    const [head, pid, application, thread, correlation, scope = null] = spring;
    const fields = withoutEmptyFields({ application, correlation, pid, thread });
    return { scope, message: after.slice(head.length), fields };
  }
  const nginx = NGINX.exec(after);
  if (nginx) {
    const [head, pid, thread, connection] = nginx;
    const fields = withoutEmptyFields({ connection, pid, thread });
    return { scope: null, message: after.slice(head.length), fields };
  }
  const [, logger, caller, message, values = '{}'] = ZAP.exec(after) ?? [];
  const fields = message === undefined ? undefined : parseJsonObject(values);
  if (message === undefined || !fields) return undefined;
  const scope = logger ?? caller ?? null;
  return { scope, message, fields: logger && caller ? { caller, ...fields } : fields };
}

/** Reads the text between a line's time and its level, and that after the level. */
export function parseLoggerFields(before: string, after: string): LoggerFields {
  const hasTags = before.length > 1 && /\w/.test(before);
  const known = hasTags || !MAY_BE_FRAMEWORK.test(after) ? undefined : parseKnownFramework(after);
  if (known) return known;
  const words = (hasTags && before.match(/\[[^\]]*\]|[\w$][\w.$/-]*/g)) || [];
  const tags = words.map((word) => (word.startsWith('[') ? word.slice(1, -1).trim() : word));
  LEVEL_SUFFIX.lastIndex = 0;
  let at = LEVEL_SUFFIX.test(after) ? LEVEL_SUFFIX.lastIndex : 0;
  const tag = matchAt(TAG, after, at);
  if (tag) tags.push(tag[1] ?? tag[2] ?? '');
  at += tag?.[0].length ?? 0;
  const logger = matchAt(LOGGER, after, at);
  // After a tag that could be the scope, a lone word and a colon are more likely the message's.
  const isLogger = logger && (logger[1] !== undefined || tags.length === 0 || /\./.test(logger[0]));
  if (isLogger) at += logger[0].length;
  const name = isLogger ? (logger[1] ?? logger[2]) : undefined;
  const message = after.slice(at);
  if (tags.length === 0) return { scope: name ?? null, message, fields: {} };
  const scopeAt = name === undefined ? tags.findLastIndex((word) => !PID.test(word)) : -1;
  const fields: Record<string, string> = {};
  for (const [index, word] of tags.entries()) {
    if (index === scopeAt || word === '') continue;
    const key = PID.test(word) ? 'pid' : 'thread';
    const value = key === 'pid' ? word.replace('pid ', '') : word;
    fields[key] = key in fields ? `${fields[key]} ${value}` : value;
  }
  return { scope: name ?? (tags[scopeAt] || null), message, fields };
}

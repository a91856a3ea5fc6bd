/** Parses the logger, thread and process id that stand around a line's level. */
import { parseJsonObject } from './json.ts';
import { LEVEL_SPELLINGS } from './levels.ts';
import { type LogRecord, matchAt, setField, withoutEmptyFields } from './record.ts';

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

/** A fast path for a level that only the message follows. */
const SENTENCE = /^ +(?!in )[A-Za-z]+ (?![ |-])/;
const MAY_BE_FRAMEWORK = /^(?:[:\t]|[ \]] *\d)/;

const LEVEL_SUFFIX =
  /(?: *\]|[>!*]| \d+ \d+\])?(?:\[\d{4}\])?(?: {0,8}:)?[ \t]*(?:(?:[-|]|-{1,2}>|==>) +|\|)?/y;
const TAG =
  /(?:\[ *([A-Za-z_/](?:[^[\]]|\[[^[\]]{0,40}\]){0,120}?|\d+) *\]|\((\d+)\)(?: :)?|<(\d+\.\d+\.\d+)>):?(?: +(?:[-|] )?|(?=\[)|$)/y;
/** MySQL's error code, which stands before the subsystem. */
const CODE = /\[(MY-\d+)\] /y;
/** A thread in parentheses beside a tag; or pino-pretty's `(name/pid):`. */
const THREAD =
  /\(([\w .-]{1,60})\) (?=\[)|(?<=\] )\(([\w.-][\w .-]{0,60})\) |\(([\w.-]+)\/(\d+)\): /y;

/** A logger's name, in each of the ways that show it not to be the start of a sentence. */
const LOGGER_FORMS = [
  // Before a dash, a bar or a bracket, any name will do.
  String.raw`([A-Za-z_][\w.$:/<>-]{0,200})(?:(?: +(?:--?|\|)|\])(?: |$)|(?<=^\|[^|]{1,200})\|)`,
  // zerolog's caller or a Rust module, Flask's module, and .NET's category with its event.
  String.raw`([\w./-]{1,200}(?::\d+|(?:::\w+){1,20})) +> `,
  String.raw`(?<=^ )in ([\w.]{1,80}): `,
  String.raw`([A-Z]\w*(?:\.\w+){0,20})\[\d+\](?:$|(?<=\..{0,80}) )`,
  // A class with its package, a module before a tag, or a padded column.
  String.raw`((?:[a-z]\w*\.){2,20}[A-Z][\w.$]{0,200})(?<!Error|Exception) +(?![ :])`,
  String.raw`((?:[a-z_]\w*\.){1,20}\w+) (?=\[(?:-|req-))`,
  '(?<= {3})([A-Z]{2,8}) {3,}',
];
const LOGGER = new RegExp(LOGGER_FORMS.join('|'), 'y');
const COLON_LOGGER =
  /((?:[a-z_]|\w+\.(?=\w)|InnoDB)[\w.$/#-]{0,200}(?:::\w+)*(?::\d+)?)(?<!Error|Exception):(?: |$)/y;
const CLASS_NAME = /([A-Z][\w$]{0,80}): /y;

const LEADING_FIELD = /\[[^\]]*\]|[A-Za-z_]\w*=[^\s,]*|[\w$][\w.$/@-]*(?::[\w.$/@-]+)*/g;
const PID = /^(?:pid )?\d+(?::tid \d+|-\d+|\.\d+\.\d+)?$/;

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

/** The last tag that is not a pid is the scope, unless the line names its logger. */
function sortTags(
  tags: readonly string[],
  logger: string | undefined,
  fields: Record<string, unknown>,
): string | null {
  const scopeAt = logger === undefined ? tags.findLastIndex((word) => !PID.test(word)) : -1;
  for (const [index, word] of tags.entries()) {
    if (index === scopeAt || word === '') continue;
    const key = PID.test(word) ? 'pid' : 'thread';
    const value = key === 'pid' ? word.replace('pid ', '') : word;
    fields[key] = key in fields ? `${fields[key]} ${value}` : value;
  }
  return logger ?? (tags[scopeAt] || null);
}

/**
 * Reads the text before a line's level, without the time, and that after it. With `namesClass`, a
 * word with a capital before a colon is the logger.
 */
export function parseLoggerFields(before: string, after: string, namesClass = false): LoggerFields {
  const hasTags = before.length > 1 && /\w/.test(before);
  if (!hasTags && SENTENCE.test(after))
    return { scope: null, message: after.trimStart(), fields: {} };
  const known = hasTags || !MAY_BE_FRAMEWORK.test(after) ? undefined : parseKnownFramework(after);
  if (known) return known;
  const tags: string[] = [];
  const fields: Record<string, unknown> = {};
  for (const word of (hasTags && before.match(LEADING_FIELD)) || []) {
    const key = word.startsWith('[') ? '' : word.slice(0, word.indexOf('=') + 1).slice(0, -1);
    if (key && !Object.hasOwn(fields, key)) setField(fields, key, word.slice(key.length + 1));
    else tags.push(word.startsWith('[') ? word.slice(1, -1).trim() : word);
  }
  LEVEL_SUFFIX.lastIndex = 0;
  let at = LEVEL_SUFFIX.test(after) ? LEVEL_SUFFIX.lastIndex : 0;
  const take = (pattern: RegExp): string[] => {
    const match = matchAt(pattern, after, at);
    if (!match) return [];
    at += match[0].length;
    return match.filter((group, index) => index > 0 && group !== undefined);
  };
  if ('[(<'.includes(after.charAt(at))) {
    const [code] = take(CODE);
    if (code) fields.code = code;
    tags.push(...take(THREAD));
    const tag = take(TAG);
    tags.push(...take(THREAD), ...tag);
  }
  let [logger] = take(namesClass && matchAt(CLASS_NAME, after, at) ? CLASS_NAME : LOGGER);
  const [head = '', name] = (logger === undefined && matchAt(COLON_LOGGER, after, at)) || [];
  // After a tag that could be the scope, a lone word and a colon are more likely the message's.
  const isFollowing = tags.length > 0 && !/^[\s\d]+\[?$/.test(before);
  if (name !== undefined && !LEVEL_SPELLINGS.has(name) && (!isFollowing || name.includes('.')))
    [logger, at] = [name, at + head.length];
  return { scope: sortTags(tags, logger, fields), message: after.slice(at), fields };
}

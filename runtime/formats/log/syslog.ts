import type { DataRecord } from '../record.ts';
import { json } from './json.ts';
import { toLevel } from './levels.ts';
import { logfmt } from './logfmt.ts';
import { levelPrefixed } from './prefixed-lines.ts';
import { type Level, type LogLayout, withoutEmptyFields } from './record.ts';
import { parseTimestamp, TIMESTAMPS } from './timestamps.ts';

const FACILITIES = (
  'kern user mail daemon auth syslog lpr news uucp cron authpriv ftp ntp audit alert clock ' +
  'local0 local1 local2 local3 local4 local5 local6 local7'
).split(' ');

const PRIORITY = /^<(1[0-8]\d|19[01]|\d?\d)>/;
const PARAMETER = String.raw`([^\s="\]]+)="([^"\\]*(?:\\.[^"\\]*)*)"`;
const RFC_5424 = new RegExp(
  String.raw`^1 (?<stamp>-|${TIMESTAMPS.numeric}) (?<host>\S+) (?<app>\S+) (?<pid>\S+) (?<msgid>\S+) ` +
    String.raw`(?:-|(?<data>(?:\[[^\s\]]+(?: ${PARAMETER})*\])+))(?: \ufeff?|$)`,
);
const TAG = String.raw`(?<app>[^\s:[]+)(?:\[(?<pid>\d+)\])?:(?: |$)`;
const RFC_3164 = new RegExp(
  String.raw`^(?<stamp>${TIMESTAMPS.syslog}) (?:(?:(?<host>[\w.:-]*\w) )?${TAG})?`,
);
/**
 * The format of rsyslog and `journalctl -o short-iso`. A zone's offset, or a pid, tells it from
 * prose.
 */
const WITH_YEAR = new RegExp(
  String.raw`^(?=[\d-]{10}T[\d:.]+(?:[-+]|Z \S+ [^\s[]+\[))(?<stamp>${TIMESTAMPS.numeric}) (?<host>[\w.-]+) ${TAG}`,
);

const matchHeader = (text: string): RegExpExecArray | null =>
  (text.charAt(0) > '9' ? RFC_3164 : text.charAt(1) === ' ' ? RFC_5424 : WITH_YEAR).exec(text);

/** Files seldom keep the priority, but the program may have written a level of its own. */
function levelInMessage(message: string): Level {
  return levelPrefixed.level(message) ?? logfmt.level(message) ?? json.level(message) ?? null;
}

/** Each element of RFC 5424's structured data becomes a field, which holds its parameters. */
function parseStructuredData(data: string): DataRecord {
  const elements = data.matchAll(new RegExp(String.raw`\[([^\s\]]+)((?: ${PARAMETER})*)\]`, 'g'));
  const parametersOf = (text: string): DataRecord => {
    const values = new Map<string, string>();
    for (const [, name = '', value = ''] of text.matchAll(new RegExp(PARAMETER, 'g'))) {
      const before = values.has(name) ? `${values.get(name)}, ` : '';
      values.set(name, before + value.replace(/\\(["\\\]])/g, '$1'));
    }
    return Object.fromEntries(values);
  };
  return Object.fromEntries(Array.from(elements, ([, id, text = '']) => [id, parametersOf(text)]));
}

/** RFC 3164 and RFC 5424, with or without the priority; or the priority alone, as systemd reads it. */
export const syslog: LogLayout = {
  firstCharacter: /[<\dJFMASOND]/,
  level(line) {
    const priority = line.startsWith('<') ? PRIORITY.exec(line)?.[1] : undefined;
    if (priority !== undefined) return toLevel(Number(priority) % 8);
    // A quick rejection: after a time with a year, the program's name must end in a colon.
    if (line.charAt(1) !== ' ' && line.charAt(4) === '-' && !line.includes(':', 23))
      return undefined;
    const head = matchHeader(line);
    return head ? levelInMessage(line.slice(head[0].length)) : undefined;
  },
  read(line, now) {
    const [opening = '', priority] = PRIORITY.exec(line) ?? [];
    const head = matchHeader(line.slice(opening.length));
    const { stamp = '', host, app = '-', pid, msgid, data } = head?.groups ?? {};
    const message = line.slice(opening.length + (head?.[0].length ?? 0));
    const time = parseTimestamp(stamp, now);
    const facility = head && priority ? FACILITIES[Number(priority) >> 3] : undefined;
    const fields = withoutEmptyFields({
      host,
      pid,
      msgid,
      facility,
      time: time === null ? stamp : undefined,
    });
    return {
      time,
      level: priority === undefined ? levelInMessage(message) : toLevel(Number(priority) % 8),
      scope: app === '-' ? null : app,
      message,
      fields: data === undefined ? fields : { ...parseStructuredData(data), ...fields },
    };
  },
};

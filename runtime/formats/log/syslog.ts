import type { DataRecord } from '../record.ts';
import { MONTHS } from '../time.ts';
import type { Envelope, EnvelopeFormat } from './envelopes.ts';
import { LEVEL_SPELLINGS, toLevel } from './levels.ts';
import { withoutEmptyFields } from './record.ts';
import { CLOCK, TIMESTAMP } from './timestamps.ts';

const FACILITIES = (
  'kern user mail daemon auth syslog lpr news uucp cron authpriv ftp ntp audit alert clock ' +
  'local0 local1 local2 local3 local4 local5 local6 local7'
).split(' ');

const PRIORITY = /^<(1[0-8]\d|19[01]|\d?\d)>/;
const PARAMETER = String.raw`([^\s="\]]+)="([^"\\]*(?:\\.[^"\\]*)*)"`;
const RFC_5424 = new RegExp(
  String.raw`^1 (?<stamp>-|${TIMESTAMP}) (?<host>\S+) (?<app>\S+) (?<pid>\S+) (?<msgid>\S+) ` +
    String.raw`(?:-|(?<data>(?:\[[^\s\]]+(?: ${PARAMETER})*\])+))(?: \ufeff?|$)`,
);
const HOST = String.raw`(?<host>[\w.:-]{0,200}\w)`;
/** BusyBox and OpenWrt write the priority as `daemon.err`. */
const SELECTOR = String.raw`(?<facilityName>${FACILITIES.join('|')})\.(?<severity>[a-z]{3,7})`;
/** `journalctl` names the month in the user's language. Such a time is kept, but not read. */
const LOCAL_TIME = String.raw`\S{2,6} \d\d ${CLOCK}(?= \S+ \S+\[\d+\]:)`;
const HEADER = new RegExp(
  String.raw`^(?<stamp>${TIMESTAMP}|${LOCAL_TIME}) (?:${HOST} )??(?:${SELECTOR} )?(?<app>[^\s:[]{1,200})(?:\[(?<pid>\d+|[a-z]+\.\d+|router)\])?:(?: |$)`,
);
const BSD_TIME = new RegExp(String.raw`^(?:${MONTHS.join('|')}) [ \d]?\d ${CLOCK}$`);
const RSYSLOG_TIME = /^[\d-]{10}T[\d:.]+[-+]/;

/** Without a priority, the form of the time or a pid tells syslog from a logger's line. */
function matchHeader(text: string, hasPriority: boolean): RegExpExecArray | null {
  if (text.startsWith('1 ')) return RFC_5424.exec(text);
  const match = HEADER.exec(text);
  if (!match || hasPriority) return match;
  const { stamp = '', host = '', app = '', pid, severity } = match.groups ?? {};
  if (LEVEL_SPELLINGS.has(host) || LEVEL_SPELLINGS.has(app)) return null;
  if (severity || BSD_TIME.test(stamp) || (pid && host)) return match;
  return (pid || host) && RSYSLOG_TIME.test(stamp) ? match : null;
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
export const syslog: EnvelopeFormat = {
  firstCharacter: /[<\w]/,
  open(line) {
    const [opening = '', priority] = (line.startsWith('<') && PRIORITY.exec(line)) || [];
    const head = matchHeader(line.slice(opening.length), priority !== undefined);
    if (!head && priority === undefined) return undefined;
    const { stamp, host, app = '-', pid, msgid, data, severity, facilityName } = head?.groups ?? {};
    const facility = head && priority ? FACILITIES[Number(priority) >> 3] : facilityName;
    const fields = withoutEmptyFields({ host, pid, msgid, facility });
    return {
      kind: 'syslog',
      content: line.slice(opening.length + (head?.[0].length ?? 0)),
      writer: head ? `${host} ${app} ${pid}` : undefined,
      scope: app === '-' ? undefined : app,
      stamp: stamp === '-' ? undefined : stamp,
      level: toLevel(priority === undefined ? severity : Number(priority) % 8),
      fields: data === undefined ? fields : { ...parseStructuredData(data), ...fields },
    };
  },
};

const NOT_LEVEL = `(?!(?:${[...LEVEL_SPELLINGS.keys()].join('|')})[ :[])`;
const COMMON_HEADER = new RegExp(
  String.raw`(?:${MONTHS.join('|')}) [ \d]\d \d\d:\d\d:\d\d (?![ap]m\b)${NOT_LEVEL}[a-z][\w-]{0,80}\w ` +
    String.raw`${NOT_LEVEL}[\w./-]{1,200}(?:\[\d+\])?: `,
  'y',
);
const NAMES = /^ (\S+) ([^[:]+)(?:\[(\d+))?/;
const BSD_TIME_LENGTH = 'Jan 15 12:00:00'.length;

/** An envelope whose header is parsed only if its record is. */
class CommonEnvelope implements Envelope {
  readonly kind = 'syslog';
  readonly content: string;
  readonly writer: string;
  private match: readonly string[] | undefined = undefined;

  constructor(
    private readonly line: string,
    headerLength: number,
  ) {
    this.content = line.slice(headerLength);
    this.writer = line.slice(BSD_TIME_LENGTH, headerLength);
  }

  get stamp(): string {
    return this.line.slice(0, BSD_TIME_LENGTH);
  }

  get scope(): string | undefined {
    const app = this.names[2];
    return app === '-' ? undefined : app;
  }

  get fields(): DataRecord {
    const [, host, , pid] = this.names;
    return pid === undefined ? { host } : { host, pid };
  }

  private get names(): readonly (string | undefined)[] {
    this.match ??= NAMES.exec(this.writer) ?? [];
    return this.match;
  }
}

/** A fast path for the commonest case of `syslog`: `Jan 15 12:00:00 box app[7]: message`. */
export const commonSyslog: EnvelopeFormat = {
  firstCharacter: /[ADFJMNOS]/,
  open(line) {
    COMMON_HEADER.lastIndex = 0;
    return COMMON_HEADER.test(line) ? new CommonEnvelope(line, COMMON_HEADER.lastIndex) : undefined;
  },
};

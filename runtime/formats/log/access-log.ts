import type { Level, LogLayout } from './record.ts';
import { parseTimestamp } from './timestamps.ts';

const QUOTED = String.raw`"([^"\\]*(?:\\.[^"\\]*)*)"`;
/** The common format, up to its status. Apache may put the virtual host first. */
const COMMON = String.raw`(?:([^ ]+:\d+|[a-z][\w.-]*\.[a-z]+) )?([^ ]+) ([^ ]+) ([^ ]+) \[(\d[^\]]{15,40})\] ${QUOTED} (\d{3})(?!\S)`;
const UP_TO_STATUS = new RegExp(COMMON, 'y');
const WHOLE = new RegExp(
  String.raw`^${COMMON}(?: (\d+|-)(?!\S))?(?: ${QUOTED} ${QUOTED})? ?(.*)$`,
  's',
);
const REQUEST = /^([A-Z]+) (\S+)(?: HTTP\/[\d.]+)?$/;

const isGiven = (text: string | undefined): text is string => !!text && text !== '-';

function levelOfStatus(hundreds: string): Level {
  return hundreds === '5' ? 'error' : hundreds === '4' ? 'warning' : 'info';
}

/** The common and combined formats of web servers. */
export const access: LogLayout = {
  firstCharacter: /[\w:-]/,
  level(line) {
    if (!line.includes('] "')) return undefined;
    UP_TO_STATUS.lastIndex = 0;
    if (!UP_TO_STATUS.test(line)) return undefined;
    return levelOfStatus(line.charAt(UP_TO_STATUS.lastIndex - 3));
  },
  read(line, now) {
    const match = WHOLE.exec(line) ?? [];
    const [, host, client, identity, user, stamp = '', request = '', status = ''] = match;
    const [size, referer, agent, extra] = [match[8], match[9], match[10], match[11]];
    const target = REQUEST.exec(request);
    const time = parseTimestamp(stamp, now);
    // Grouping reads the fields of every record, and named stores are far quicker than a loop.
    const fields: Record<string, unknown> = { status: Number(status) };
    if (isGiven(size)) fields.bytes = Number(size);
    if (isGiven(client)) fields.client = client;
    if (isGiven(identity)) fields.identity = identity;
    if (isGiven(user)) fields.user = user;
    if (target) fields.method = target[1];
    if (isGiven(target?.[2])) fields.path = target[2];
    if (isGiven(referer)) fields.referer = referer;
    if (isGiven(agent)) fields.agent = agent;
    if (isGiven(extra)) fields.extra = extra;
    if (time === null) fields.time = stamp;
    const level = levelOfStatus(status.charAt(0));
    return { time, level, scope: host ?? null, message: request, fields };
  },
};

import { type Level, type LogLayout, withoutEmptyFields } from './record.ts';
import { parseTimestamp, TIMESTAMPS } from './timestamps.ts';

const QUOTED = String.raw`"([^"\\]*(?:\\.[^"\\]*)*)"`;
/** The common format, up to its status. Apache may put the virtual host first. */
const COMMON = new RegExp(
  String.raw`(?:([^ ]+:\d+) )?([^ ]+) ([^ ]+) ([^ ]+) \[(${TIMESTAMPS.dayFirst})\] ${QUOTED} (\d{3})(?!\S)`,
  'y',
);
const REST = new RegExp(String.raw`^(?: (\d+|-)(?!\S))?(?: ${QUOTED} ${QUOTED})? ?(.*)$`, 's');
const REQUEST = /^([A-Z]+) (\S+)(?: HTTP\/[\d.]+)?$/;

function levelOfStatus(hundreds: string): Level {
  return hundreds === '5' ? 'error' : hundreds === '4' ? 'warning' : 'info';
}

/** The common and combined formats of web servers. */
export const access: LogLayout = {
  firstCharacter: /[\w:-]/,
  level(line) {
    if (!line.includes('] "')) return undefined;
    COMMON.lastIndex = 0;
    return COMMON.test(line) ? levelOfStatus(line.charAt(COMMON.lastIndex - 3)) : undefined;
  },
  read(line, now) {
    COMMON.lastIndex = 0;
    const [, host, client, identity, user, stamp = '', request = '', status = ''] =
      COMMON.exec(line) ?? [];
    const [, size = '-', referer, agent, extra] = REST.exec(line.slice(COMMON.lastIndex)) ?? [];
    const [, method, path] = REQUEST.exec(request) ?? [];
    const time = parseTimestamp(stamp, now);
    const fields = withoutEmptyFields({
      status: Number(status),
      bytes: size === '-' ? undefined : Number(size),
      client,
      identity,
      user,
      method,
      path,
      referer,
      agent,
      extra,
      time: time === null ? stamp : undefined,
    });
    return {
      time,
      level: levelOfStatus(status.charAt(0)),
      scope: host ?? null,
      message: request,
      fields,
    };
  },
};

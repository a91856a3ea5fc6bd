import { filled, type Layout, type Level } from './record.ts';
import { readStamp, STAMPS } from './stamps.ts';

const QUOTED = String.raw`"([^"\\]*(?:\\.[^"\\]*)*)"`;
/** The common format, up to its status. Apache may put the virtual host first. */
const COMMON = new RegExp(
  String.raw`(?:([^ ]+:\d+) )?([^ ]+) ([^ ]+) ([^ ]+) \[(${STAMPS.dayFirst})\] ${QUOTED} (\d{3})(?!\S)`,
  'y',
);
const REST = new RegExp(String.raw`^(?: (\d+|-)(?!\S))?(?: ${QUOTED} ${QUOTED})? ?(.*)$`, 's');
const REQUEST = /^([A-Z]+) (\S+)(?: HTTP\/[\d.]+)?$/;

function levelOf(hundreds: string): Level {
  return hundreds === '5' ? 'error' : hundreds === '4' ? 'warning' : 'info';
}

/** The common and combined formats of web servers. */
export const access: Layout = {
  opens: /[\w:-]/,
  level(line) {
    if (!line.includes('] "')) return undefined;
    COMMON.lastIndex = 0;
    return COMMON.test(line) ? levelOf(line.charAt(COMMON.lastIndex - 3)) : undefined;
  },
  read(line, now) {
    COMMON.lastIndex = 0;
    const [, host, client, identity, user, stamp = '', request = '', status = ''] =
      COMMON.exec(line) ?? [];
    const [, size = '-', referer, agent, extra] = REST.exec(line.slice(COMMON.lastIndex)) ?? [];
    const [, method, path] = REQUEST.exec(request) ?? [];
    const time = readStamp(stamp, now);
    const fields = filled({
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
      level: levelOf(status.charAt(0)),
      scope: host ?? null,
      message: request,
      fields,
    };
  },
};

import type { LevelName } from '../../../schema/names.ts';
import { filled, type Layout } from './record.ts';
import { readStamp, STAMPS } from './stamps.ts';

const HEAD = new RegExp(
  String.raw`^[IWEF](\d\d)(\d\d) (${STAMPS.clock}) +(\d+) ([^\s:]+):(\d+)\] ?`,
);
const LEVELS: Readonly<Record<string, LevelName>> = {
  I: 'info',
  W: 'warning',
  E: 'error',
  F: 'fatal',
};

/** Kubernetes and glog: `I0115 12:00:00.123456    1234 server.go:42] message`. */
export const klog: Layout = {
  opens: /[IWEF]/,
  level: (line) => (HEAD.test(line) ? LEVELS[line.charAt(0)] : undefined),
  read(line, now) {
    const [head = '', month, day, clock, thread, file, row] = HEAD.exec(line) ?? [];
    const time = readStamp(`${month}-${day} ${clock}`, now);
    const unread = time === null ? `${month}${day} ${clock}` : undefined;
    return {
      time,
      level: LEVELS[line.charAt(0)] ?? null,
      scope: `${file}:${row}`,
      message: line.slice(head.length),
      fields: filled({ thread, time: unread }),
    };
  },
};

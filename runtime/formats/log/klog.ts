import type { LevelName } from '../../../schema/names.ts';
import { type LogLayout, withoutEmptyFields } from './record.ts';
import { parseTimestamp, TIMESTAMPS } from './timestamps.ts';

const PREFIX = new RegExp(
  String.raw`^[IWEF](\d\d)(\d\d) (${TIMESTAMPS.clock}) +(\d+) ([^\s:]+):(\d+)\] ?`,
);
const LEVELS: Readonly<Record<string, LevelName>> = {
  I: 'info',
  W: 'warning',
  E: 'error',
  F: 'fatal',
};

/** Kubernetes and glog: `I0115 12:00:00.123456    1234 server.go:42] message`. */
export const klog: LogLayout = {
  firstCharacter: /[IWEF]/,
  level: (line) => (PREFIX.test(line) ? LEVELS[line.charAt(0)] : undefined),
  read(line, now) {
    const [head = '', month, day, clock, thread, file, row] = PREFIX.exec(line) ?? [];
    const time = parseTimestamp(`${month}-${day} ${clock}`, now);
    const unparsedTime = time === null ? `${month}${day} ${clock}` : undefined;
    return {
      time,
      level: LEVELS[line.charAt(0)] ?? null,
      scope: `${file}:${row}`,
      message: line.slice(head.length),
      fields: withoutEmptyFields({ thread, time: unparsedTime }),
    };
  },
};

/** Default layouts that glue the level to something else, where `headed` does not look for one. */
import { toLevel } from './levels.ts';
import { filled, type Layout } from './record.ts';
import { readStamp, STAMPS } from './stamps.ts';

const STAMP = `(?<stamp>${STAMPS.numeric})`;
const LEVEL = '(?<word>[A-Z]{3,12})';

function layout(opens: RegExp, pattern: string): Layout {
  const head = new RegExp(`^${pattern}(?: |$)`);
  return {
    opens,
    level(line) {
      const word = head.exec(line)?.groups?.word;
      return word === undefined ? undefined : toLevel(word);
    },
    read(line, now) {
      const match = head.exec(line);
      const { stamp = '', word, scope, pid } = match?.groups ?? {};
      const time = readStamp(stamp, now);
      const level = toLevel(word);
      return {
        time,
        level,
        scope: scope || null,
        message: line.slice(match?.[0].length),
        fields: filled({ pid, time: time ? undefined : stamp, level: level ? undefined : word }),
      };
    },
  };
}

/** `[2024-01-15 12:00:00,123: WARNING/MainProcess] message` */
export const celery = layout(/\[/, String.raw`\[${STAMP}: ${LEVEL}/(?<scope>[^\]]{1,80})\]`);

/** Laravel and Symfony: `[2024-01-15 12:00:00] production.ERROR: message` */
export const monolog = layout(/\[/, String.raw`\[${STAMP}\] (?<scope>[\w.-]{1,80})\.${LEVEL}:`);

/** `E, [2024-01-15T12:00:00.123456 #12] ERROR -- app: message` */
export const ruby = layout(
  /[DIWEFA]/,
  String.raw`[DIWEFA], \[${STAMP} ?#(?<pid>\d+)\] {1,3}${LEVEL} -- (?<scope>\S{0,80}):`,
);

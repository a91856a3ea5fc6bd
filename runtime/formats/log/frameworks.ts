/**
 * The default layouts of frameworks that join the level to other text, where `levelPrefixed` does
 * not find it.
 */
import { toLevel } from './levels.ts';
import { type LogLayout, withoutEmptyFields } from './record.ts';
import { parseTimestamp, TIMESTAMPS } from './timestamps.ts';

const STAMP = `(?<stamp>${TIMESTAMPS.numeric})`;
const LEVEL = '(?<word>[A-Z]{3,12})';

function createLayout(firstCharacter: RegExp, pattern: string): LogLayout {
  const head = new RegExp(`^${pattern}(?: |$)`);
  return {
    firstCharacter,
    level(line) {
      const word = head.exec(line)?.groups?.word;
      return word === undefined ? undefined : toLevel(word);
    },
    read(line, now) {
      const match = head.exec(line);
      const { stamp = '', word, scope, pid } = match?.groups ?? {};
      const time = parseTimestamp(stamp, now);
      const level = toLevel(word);
      return {
        time,
        level,
        scope: scope || null,
        message: line.slice(match?.[0].length),
        fields: withoutEmptyFields({
          pid,
          time: time ? undefined : stamp,
          level: level ? undefined : word,
        }),
      };
    },
  };
}

/** `[2024-01-15 12:00:00,123: WARNING/MainProcess] message` */
export const celery = createLayout(/\[/, String.raw`\[${STAMP}: ${LEVEL}/(?<scope>[^\]]{1,80})\]`);

/** Laravel and Symfony: `[2024-01-15 12:00:00] production.ERROR: message` */
export const monolog = createLayout(
  /\[/,
  String.raw`\[${STAMP}\] (?<scope>[\w.-]{1,80})\.${LEVEL}:`,
);

/** `E, [2024-01-15T12:00:00.123456 #12] ERROR -- app: message` */
export const ruby = createLayout(
  /[DIWEFA]/,
  String.raw`[DIWEFA], \[${STAMP} ?#(?<pid>\d+)\] {1,3}${LEVEL} -- (?<scope>\S{0,80}):`,
);

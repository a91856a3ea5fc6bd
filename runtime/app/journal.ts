import { LEVEL_NAMES, type LevelName } from '../../schema/names.ts';

/** The runner's own log. What is passed to it has been masked. */
export type Journal = (
  level: LevelName,
  scope: string,
  message: string,
  fields?: Readonly<Record<string, string | number | undefined>>,
) => void;

export const NO_JOURNAL: Journal = () => {};

export function journalTo(
  write: (line: string) => void,
  least: LevelName,
  format: 'text' | 'json',
): Journal {
  return (level, scope, message, fields = {}) => {
    if (LEVEL_NAMES.indexOf(level) < LEVEL_NAMES.indexOf(least)) return;
    const time = new Date().toISOString();
    if (format === 'json')
      return write(`${JSON.stringify({ time, level, scope, message, ...fields })}\n`);
    const pairs = Object.entries(fields).flatMap(([key, value]) =>
      value === undefined ? [] : ` ${key}=${JSON.stringify(value)}`,
    );
    const line = `${time} ${level.toUpperCase()} [${scope}] ${message}${pairs.join('')}`;
    write(`${line.replace(/[\x00-\x1f\x7f-\x9f]+/g, ' ')}\n`);
  };
}

import { LEVEL_NAMES, type LevelName } from '../../schema/names.ts';

/** Writes to tui's own log (`--log-file`). Callers mask what they pass. */
export type Logger = (
  level: LevelName,
  scope: string,
  message: string,
  fields?: Readonly<Record<string, string | number | undefined>>,
) => void;

export const NO_LOGGER: Logger = () => {};

export function createLogger(
  write: (line: string) => void,
  minLevel: LevelName,
  format: 'text' | 'json',
): Logger {
  return (level, scope, message, fields = {}) => {
    if (LEVEL_NAMES.indexOf(level) < LEVEL_NAMES.indexOf(minLevel)) return;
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

import { openSync, writeSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { checkWritable } from '../runtime/config/save-file.ts';
import { createLogger, type Logger, NO_LOGGER } from '../runtime/data/logger.ts';
import { describeFileError } from '../runtime/formats/data-error.ts';
import { LEVEL_NAMES, type LevelName } from '../schema/names.ts';
import { CommandError, EXIT_INVALID } from './exit.ts';

export interface LogFlags {
  readonly logFile?: string;
  readonly logLevel?: LevelName;
  readonly logFormat?: 'text' | 'json';
}

export function addLogFlags(command: Command): Command {
  const format = new Option(
    '--log-format <FORMAT>',
    'by default json for .json and .jsonl, or else text',
  );
  return command
    .option('--log-file <FILE>', "append the runner's own log to this file")
    .addOption(
      new Option('--log-level <LEVEL>', 'the least level to log (default: info)').choices(
        LEVEL_NAMES,
      ),
    )
    .addOption(format.choices(['text', 'json']));
}

export function openLogger({ logFile, logLevel = 'info', logFormat }: LogFlags): Logger {
  if (logFile === undefined) return NO_LOGGER;
  let descriptor: number;
  try {
    checkWritable(logFile);
    descriptor = openSync(logFile, 'a', 0o600);
  } catch (error) {
    throw new CommandError(EXIT_INVALID, describeFileError(error, logFile, 'write'));
  }
  const write = (line: string): void => {
    try {
      writeSync(descriptor, line);
    } catch {
      // A full disk should lose log lines, not stop the dashboard.
    }
  };
  return createLogger(
    write,
    logLevel,
    logFormat ?? (/\.(?:jsonl?|ndjson)$/i.test(logFile) ? 'json' : 'text'),
  );
}

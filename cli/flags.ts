import { InvalidArgumentError, Option } from 'commander';
import type { LogFlags } from './log-file.ts';

export interface DashboardFlags extends LogFlags {
  readonly var?: ReadonlyMap<string, string>;
  readonly theme?: string;
}

export function varFlag(): Option {
  const flag = new Option('--var <NAME=VALUE>', 'set a var; repeat it for more');
  return flag.argParser((text: string, earlier?: ReadonlyMap<string, string>) => {
    const equals = text.indexOf('=');
    if (equals < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
    return new Map(earlier).set(text.slice(0, equals), text.slice(equals + 1));
  });
}

export function themeFlag(): Option {
  return new Option('--theme <NAME|FILE>', "use this theme in place of the dashboard's own");
}

export function formatFlag(formats: readonly string[], description: string): Option {
  return new Option('--format <FORMAT>', description).choices(formats);
}

export function forceFlag(): Option {
  return new Option('--force', 'overwrite the file if it exists');
}

export function atFlag(description: string): Option {
  return new Option(
    '--at <TIME>',
    `${description}: 90s from the start, -10s from the end, or 14:30:05`,
  );
}

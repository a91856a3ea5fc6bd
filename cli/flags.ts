/** Flags that several commands share. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { LoadOptions } from '../runtime/app/loading/load.ts';
import type { LogFlags } from './log-file.ts';

export interface DashboardFlags extends LogFlags {
  readonly var?: ReadonlyMap<string, string>;
  readonly theme?: string;
  readonly config?: string;
  readonly env?: ReadonlyMap<string, string>;
}

function collectPairs(flag: Option): Option {
  return flag.argParser((text: string, earlier?: ReadonlyMap<string, string>) => {
    const equals = text.indexOf('=');
    if (equals < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
    return new Map(earlier).set(text.slice(0, equals), text.slice(equals + 1));
  });
}

export function varFlag(): Option {
  return collectPairs(new Option('--var <NAME=VALUE>', 'set a var; repeat it for more'));
}

/** Adds `--config` and `--env`, so that a sampler command line works unchanged. */
export function addSamplerFlags(command: Command): Command {
  const env = new Option(
    '-e, --env <NAME=VALUE>',
    'set an environment variable; repeat it for more',
  );
  return command
    .option('-c, --config <FILE>', 'the file, as sampler takes it')
    .addOption(collectPairs(env))
    .hook('preAction', () => {
      for (const [name, value] of command.opts<DashboardFlags>().env ?? [])
        process.env[name] = value;
    });
}

export function loadOptionsFrom(flags: DashboardFlags): LoadOptions {
  return { vars: flags.var, theme: flags.theme, givenEnv: [...(flags.env?.keys() ?? [])] };
}

export function themeFlag(): Option {
  return new Option('--theme <THEME|FILE>', "use this theme in place of the dashboard's own");
}

function parseRows(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1) return Number(text);
  throw new InvalidArgumentError('Give a number of rows, 1 or more.');
}

export function inlineFlag(): Option {
  return new Option('--inline <ROWS>', 'run in this many rows below the prompt').argParser(
    parseRows,
  );
}

export function formatFlag(formats: readonly string[], description: string): Option {
  return new Option('--format <FORMAT>', description).choices(formats);
}

export function atFlag(description: string): Option {
  return new Option(
    '--at <TIME>',
    `${description}: 90s from the start, -10s from the end, or 14:30:05`,
  );
}

export function addAccessibilityFlags(command: Command): Command {
  return command
    .option('--accessible', 'print plain lines for a screen reader, in place of drawing')
    .option('--reduced-motion', 'let nothing spin, slide or blink')
    .option('--high-contrast', 'use the high-contrast theme in place of any other');
}

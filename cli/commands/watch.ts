import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { ProbeResult } from '../../runtime/app/watch-command/probe-command.ts';
import { describeUnknown } from '../../runtime/expressions/suggestions.ts';
import { DataError } from '../../runtime/formats/data-error.ts';
import { toDuration } from '../../runtime/formats/time.ts';
import { systemClock } from '../../runtime/sources/scheduling/clock.ts';
import { checks } from '../../schema/generated/checks.js';
import { beforeExit, CommandError, EXIT_INVALID, EXIT_USAGE } from '../exit.ts';
import { addAccessibilityFlags, inlineFlag, themeFlag } from '../flags.ts';
import { openTheme } from '../open-dashboard.ts';
import { type RunFlags, runDashboard } from '../run-dashboard.ts';

interface Flags extends RunFlags {
  readonly every?: string;
  readonly onChange?: readonly string[];
  readonly type?: string;
  readonly stream?: boolean;
  readonly print?: boolean;
}

/** A shell's exit codes for a program that it cannot run. */
const CANNOT_RUN_CODES = [126, 127];
const NOTICE_DELAY_MS = 500;

function parseEvery(text: string): string {
  if ((toDuration(text) ?? 0) > 0) return /^[\d.]+$/.test(text) ? `${text}s` : text;
  throw new InvalidArgumentError('Give a duration, such as 500ms, 2s or 1m.');
}

function addGlob(glob: string, earlier: readonly string[] = []): string[] {
  if (glob === '') throw new InvalidArgumentError("Give a glob in quotes, such as 'src/**'.");
  return [...earlier, glob];
}

async function runTrial(
  command: string | readonly string[],
  isStream = false,
): Promise<ProbeResult> {
  const { probeCommand: tryCommand } = await import(
    '../../runtime/app/watch-command/probe-command.ts'
  );
  const { describeExit } = await import('../../runtime/sources/processes/run-process.ts');
  const controller = new AbortController();
  const script = typeof command === 'string' ? { text: command, variables: {} } : command;
  const running = tryCommand(
    { command: script, cwd: process.cwd() },
    systemClock,
    controller.signal,
  );
  beforeExit(async () => {
    controller.abort();
    await running;
  });
  // With `--stream`, stop waiting: the command may print nothing for a long time.
  const cancel = systemClock.after(NOTICE_DELAY_MS, () => {
    if (isStream) controller.abort();
    else if (process.stderr.isTTY) process.stderr.write('Running it once, to choose a widget…\n');
  });
  try {
    const trial = await running;
    const { exit, output } = trial;
    if (exit && output === '' && CANNOT_RUN_CODES.includes(exit.code ?? 0))
      throw new DataError(describeExit(exit));
    return trial;
  } catch (error) {
    throw error instanceof DataError ? new CommandError(EXIT_INVALID, error.message) : error;
  } finally {
    cancel();
  }
}

function checkType(type: string): void {
  const types = Object.keys(checks.widgets);
  if (!types.includes(type))
    throw new CommandError(EXIT_USAGE, describeUnknown('type', type, types));
  if (!checks.widgets[type]?.shape.properties?.source)
    throw new CommandError(EXIT_USAGE, `the type "${type}" cannot show a command's output`);
}

/** A glob without quotes becomes several names, of which the second would be run as the command. */
function refuseExpandedGlob(words: readonly string[], args: readonly string[]): void {
  const dashes = (list: readonly string[]): number => list.filter((word) => word === '--').length;
  if (dashes(words) > 0 && dashes(words) === dashes(args) && existsSync(words[0] ?? ''))
    throw new CommandError(
      EXIT_USAGE,
      "--on-change takes one glob: put it in quotes, as in 'src/**'",
    );
}

async function watch(words: string[], flags: Flags, { parent }: Command): Promise<void> {
  if (flags.onChange) refuseExpandedGlob(words, parent?.args ?? []);
  // Check the flags first, as the trial run may be slow or have side effects.
  if (flags.type !== undefined) checkType(flags.type);
  if (flags.onChange && flags.stream)
    throw new CommandError(
      EXIT_USAGE,
      '--on-change is for a command that ends, so not with --stream',
    );
  if (flags.theme !== undefined) openTheme(flags.theme);
  if (words[0]?.trim() === '') throw new CommandError(EXIT_USAGE, 'the command is empty');
  const { commandOf, createWatchDashboard: dashboardFor } = await import(
    '../../runtime/app/watch-command/dashboard.ts'
  );
  const {
    chooseWidgetForSample: fitSample,
    chooseWidgetForStream: fitStream,
    withType,
  } = await import('../../runtime/app/watch-command/choose-widget.ts');
  const command = commandOf(words);
  const { output, exit } = await runTrial(command, flags.stream);
  const isStream = flags.stream ?? (exit === undefined && !flags.onChange);
  const fit = isStream ? fitStream(output) : fitSample(output);
  const { type = fit.type, every, theme, onChange } = flags;
  const hasStderr = Boolean(exit?.stderr.trim());
  const okExit = (output !== '' && !hasStderr && exit?.code) || undefined;
  const isNoisy = hasStderr && exit?.code === 0;
  const choice = withType(fit, type, output);
  const text = dashboardFor({
    ...choice,
    command,
    every,
    isStream,
    okExit,
    isNoisy,
    theme,
    onChange,
  });
  if (flags.print) {
    process.stdout.write(text);
    return;
  }
  await runDashboard({ name: 'watch.yaml', path: resolve('watch.yaml'), text }, flags);
  // A snapshot fails if its command gave nothing but an error.
  if (!process.stdout.isTTY && output === '' && exit && exit.code !== 0)
    process.exitCode = EXIT_INVALID;
}

export function addWatch(program: Command): void {
  const command = program
    .command('watch')
    .description("show a command's output in a widget that suits it")
    .usage('[options] -- <COMMAND...>')
    .argument('<COMMAND...>', 'a program and its arguments, or shell text in quotes')
    .option('-n, --every <DURATION>', 'how often to run it (default: 2s)', parseEvery)
    .option(
      '--on-change <GLOB>',
      'run it when a matching file changes, and not on a timer (repeatable)',
      addGlob,
    )
    .option('--type <WIDGET>', 'use this widget')
    .option('--stream', 'it goes on printing, so read it as it comes')
    .option('--no-stream', 'it ends, however slowly it prints')
    .option('--print', 'print the dashboard as YAML, and do not run it')
    .addOption(themeFlag())
    .addOption(inlineFlag())
    .passThroughOptions()
    .addHelpText(
      'after',
      "\nExamples:\n  tui watch -- df -h\n  tui watch -n 1s -- 'ls | wc -l'\n  tui watch --print -- ps aux > dashboard.yaml",
    )
    .action(watch);
  addAccessibilityFlags(command);
}

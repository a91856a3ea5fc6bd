import { type Command, InvalidArgumentError } from 'commander';
import { type Accessibility, readAccessibility } from '../../runtime/app/accessibility.ts';
import { type OneShotOptions, snapshotOf, takeSnapshot } from '../../runtime/app/one-shot.ts';
import { isRecording } from '../../runtime/app/rewind/detect-recording.ts';
import { themeToShow } from '../../runtime/app/theme-switcher.ts';
import type { SourceFile } from '../../runtime/config/problem.ts';
import { withStylesOf } from '../../runtime/config/theme/choose.ts';
import { DataError } from '../../runtime/formats/data-error.ts';
import type { Size } from '../../runtime/screen/rect.ts';
import { detectDepth } from '../../runtime/terminal/color-depth.ts';
import { renderAnsi, renderText } from '../../runtime/terminal/snapshot.ts';
import { CommandError, EXIT_USAGE } from '../exit.ts';
import {
  addAccessibilityFlags,
  addSamplerFlags,
  atFlag,
  type DashboardFlags,
  formatFlag,
  loadOptionsFrom,
  themeFlag,
  varFlag,
} from '../flags.ts';
import { addLogFlags, openLogger } from '../log-file.ts';
import { openDashboard, openTheme, resolveDashboardPath } from '../open-dashboard.ts';
import { printPanelProblems, printSourceFailures } from '../print.ts';

const FORMATS = ['text', 'ansi', 'svg'] as const;
const DEFAULT_SIZE = { width: 120, height: 40 };
const MAX_DIMENSION = 2000;

interface Flags extends DashboardFlags, Accessibility {
  readonly size?: Size;
  readonly page?: string;
  readonly at?: string;
  readonly format?: (typeof FORMATS)[number];
}

function parseSize(text: string): Size {
  const [width = 0, height = 0] = /^(\d+)x(\d+)$/i.exec(text)?.slice(1).map(Number) ?? [];
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_DIMENSION) {
    throw new InvalidArgumentError(
      `Write it as COLUMNSxROWS, such as 120x40, each from 1 to ${MAX_DIMENSION}.`,
    );
  }
  return { width, height };
}

async function captureFrame(
  file: string | SourceFile,
  flags: Flags,
  options: OneShotOptions,
): ReturnType<typeof takeSnapshot> {
  if (
    typeof file !== 'string' ||
    (flags.at === undefined && !isRecording(resolveDashboardPath(file)))
  ) {
    const { loaded } = await openDashboard(file, loadOptionsFrom(flags));
    return takeSnapshot(loaded, options, flags.page);
  }
  const { instance } = await (await import('../open-recording.ts')).openRecording(
    file,
    flags.at ?? 'end',
  );
  const own = instance.view.theme.spec;
  instance.resize(options.size);
  instance.setTheme(
    themeToShow(
      flags.theme === undefined ? own : withStylesOf(own, openTheme(flags.theme)),
      undefined,
      options.depth,
      options.accessibility,
    ),
  );
  if (flags.page !== undefined) instance.view.showPage(flags.page);
  return { ...(await snapshotOf(instance, options.accessibility)), results: [] };
}

/** The colour depth for `--format ansi`. Colour was requested, so it is kept even in a pipe. */
function ansiDepth(): OneShotOptions['depth'] {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const COLORTERM = FORCE_COLOR ? '' : 'truecolor';
  return detectDepth({ NO_COLOR, FORCE_COLOR, COLORTERM, TERM: 'xterm' }, true);
}

export async function snapshot(
  named: string | SourceFile | undefined,
  flags: Flags,
): Promise<void> {
  const file = named ?? flags.config;
  if (file === undefined) throw new CommandError(EXIT_USAGE, "missing required argument 'FILE'");
  const { size = DEFAULT_SIZE, format = 'text' } = flags;
  const depth = format === 'ansi' ? ansiDepth() : 'truecolor';
  if (flags.accessible && format !== 'text')
    throw new CommandError(EXIT_USAGE, `--accessible prints text, not ${format}`);
  const accessibility = readAccessibility(flags, process.env);
  const options = { size, depth, accessibility, logger: openLogger(flags) };
  const { picture, lines, results, problems } = await captureFrame(file, flags, options).catch(
    (error: unknown) => {
      throw error instanceof DataError ? new CommandError(EXIT_USAGE, error.message) : error;
    },
  );
  if (lines && format === 'text') process.stdout.write(lines.map((line) => `${line}\n`).join(''));
  else if (format === 'svg')
    process.stdout.write((await import('../../runtime/terminal/svg/render.ts')).renderSvg(picture));
  else process.stdout.write(format === 'ansi' ? renderAnsi(picture, depth) : renderText(picture));
  printSourceFailures(results);
  printPanelProblems(problems);
}

export function addSnapshot(program: Command): void {
  const command = program
    .command('snapshot')
    .description("wait for each source's first result, and print one frame")
    .argument('[FILE|LAYOUT]', "a dashboard, a built-in layout's name, or a recording")
    .option('--size <COLUMNSxROWS>', 'the size of the frame (default: 120x40)', parseSize)
    .addOption(formatFlag(FORMATS, 'what to print').default('text'))
    .option('--page <TITLE|NUMBER>', 'the page to draw (default: the first)')
    .addOption(atFlag('the moment of a recording'))
    .addOption(varFlag())
    .addOption(themeFlag())
    .addHelpText(
      'after',
      '\nExample:\n  tui snapshot system --size 100x30 --format svg > system.svg',
    )
    .action(snapshot);
  addAccessibilityFlags(command);
  addLogFlags(addSamplerFlags(command));
}

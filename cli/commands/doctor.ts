import type { Command } from 'commander';
import { formatColor, rgb } from '../../runtime/screen/color.ts';
import { notificationCode } from '../../runtime/terminal/desktop.ts';
import {
  detectCapabilities,
  type TerminalReport,
} from '../../runtime/terminal/detect-capabilities.ts';
import { isSupported } from '../../runtime/terminal/queries/features.ts';
import * as seq from '../../runtime/terminal/sequences.ts';

type Support = 'yes' | 'no' | 'unknown';
/** One row of the report. The remark gives the fallback, or how to turn the feature on. */
type Check = readonly [name: string, verdict: Support, remark?: string];

const DEPTH_LABELS = {
  truecolor: 'true colour',
  256: '256 colours',
  16: '16 colours',
  none: 'none',
};
const SUPPORT_STYLES = { yes: '32', no: '0', unknown: '2' };
const OUTCOME_NOTES = {
  answered: undefined,
  silent: 'The terminal answered no query, so this is what the environment says.',
  'no-terminal': 'The output is not a terminal, so this is what the environment says.',
  'in-background':
    'A background job cannot ask the terminal, so this is what the environment says.',
};

function summaryRows({
  features,
  size,
  depth,
  scheme,
  background,
}: TerminalReport): [string, string][] {
  const { name, multiplexer, cellPixels: cell, utf8 } = features;
  const pixels = cell ? `, each ${cell.width}x${cell.height} pixels` : '';
  const color = background ? ` (${formatColor(rgb(...background))})` : '';
  return [
    ['Terminal', (name || 'unknown') + (multiplexer ? `, through ${multiplexer}` : '')],
    ['Size', size ? `${size.width}x${size.height} cells${pixels}` : 'unknown'],
    ['Colour', DEPTH_LABELS[depth]],
    ['Background', (scheme ?? 'unknown') + color],
    ['Glyphs', utf8 ? 'Unicode' : 'ASCII, as the locale is not UTF-8 (LC_ALL, LC_CTYPE, LANG)'],
  ];
}

function featureChecks({ features, outcome, background }: TerminalReport): Record<string, Check[]> {
  const { modes, isBasic, multiplexer, tmux } = features;
  const queried = (name: string, has: boolean | undefined, otherwise?: string): Check =>
    has ? [name, 'yes'] : [name, outcome === 'answered' ? 'no' : 'unknown', otherwise];
  const enabledAnyway = (name: string, mode: number): Check =>
    modes.has(mode)
      ? [name, isSupported(modes.get(mode)) ? 'yes' : 'no']
      : [name, 'unknown', 'turned on anyway'];
  const sentAnyway = (name: string, isStoppedByTmux = false): Check => {
    if (isStoppedByTmux) return [name, 'no', 'in tmux, set -g allow-passthrough on'];
    return isBasic ? [name, 'no'] : [name, 'unknown', 'has no query; sent anyway'];
  };
  const isPassthroughOff = tmux?.passesThrough === false;

  return {
    Input: [
      queried(
        'Kitty keyboard',
        features.kittyKeyboard,
        'some keys, such as Shift-Enter, look like others',
      ),
      enabledAnyway('Bracketed paste', seq.BRACKETED_PASTE),
      enabledAnyway('Mouse', seq.MOUSE_SGR),
      enabledAnyway('Mouse motion', seq.MOUSE_MOVES),
      enabledAnyway('Focus events', seq.FOCUS_REPORTS),
      queried('In-band resize', features.inBandResize, 'the size comes from the system'),
      queried(
        'Colour-scheme updates',
        features.schemeUpdates,
        background && 'the background is asked for on focus',
      ),
    ],
    Drawing: [
      queried('Synchronized output', features.synchronizedOutput, 'a large frame may tear'),
      queried('Unicode core', features.unicodeCore),
      queried(
        'Explicit width',
        features.explicitWidth,
        'the cursor is placed again after an emoji',
      ),
      queried('Styled underlines', features.styledUnderlines, 'underlines are plain'),
      sentAnyway('Hyperlinks'),
    ],
    Images: [
      queried('Kitty graphics', features.kittyGraphics),
      queried('Sixel', features.sixel),
      queried('iTerm2 images', features.itermImages),
    ],
    Desktop: [
      sentAnyway('Clipboard', isPassthroughOff && !tmux.setsClipboard),
      sentAnyway(`Notifications (OSC ${notificationCode(features)})`, isPassthroughOff),
      sentAnyway('Pointer shapes', isPassthroughOff),
      ...(multiplexer === 'tmux' && tmux ? [queried('tmux passthrough', tmux.passesThrough)] : []),
    ],
  };
}

async function doctor(): Promise<void> {
  const findings = await detectCapabilities();
  const isPlain = findings.outcome === 'no-terminal' || findings.depth === 'none';
  const styled = (text: string, style: string): string =>
    isPlain ? text : seq.selectStyle(style) + text + seq.RESET_STYLE;
  const row = ([name, support, remark]: Check): string => {
    const word = styled(remark ? support.padEnd(9) : support, SUPPORT_STYLES[support]);
    return `  ${name.padEnd(25)}${word}${remark ?? ''}`;
  };
  const paragraphs = [
    OUTCOME_NOTES[findings.outcome],
    summaryRows(findings)
      .map(([name, value]) => styled(name.padEnd(12), '1') + value)
      .join('\n'),
    ...Object.entries(featureChecks(findings)).map(([title, rows]) =>
      [styled(title, '1'), ...rows.map(row)].join('\n'),
    ),
  ];
  process.stdout.write(`${paragraphs.filter(Boolean).join('\n\n')}\n`);
}

export function addDoctor(program: Command): void {
  program
    .command('doctor')
    .description('print what this terminal supports')
    .addHelpText('after', '\nExample:\n  tui doctor')
    .action(doctor);
}

import type { Command } from 'commander';
import { formatColor, rgb } from '../runtime/screen/color.ts';
import { notificationCode } from '../runtime/terminal/desktop.ts';
import { examineTerminal, type Findings } from '../runtime/terminal/examine.ts';
import { isSupported } from '../runtime/terminal/queries/features.ts';
import * as send from '../runtime/terminal/sequences.ts';

type Verdict = 'yes' | 'no' | 'unknown';
/** A remark says what happens instead, or what to do about it. */
type Check = readonly [name: string, verdict: Verdict, remark?: string];

const DEPTHS = { truecolor: 'true colour', 256: '256 colours', 16: '16 colours', none: 'none' };
const VERDICT_STYLES = { yes: '32', no: '0', unknown: '2' };
const OUTCOMES = {
  answered: undefined,
  silent: 'The terminal answered no query, so this is what the environment says.',
  'no-terminal': 'The output is not a terminal, so this is what the environment says.',
  'in-background':
    'A background job cannot ask the terminal, so this is what the environment says.',
};

function facts({ features, size, depth, scheme, background }: Findings): [string, string][] {
  const { name, multiplexer, cellPixels: cell, utf8 } = features;
  const pixels = cell ? `, each ${cell.width}x${cell.height} pixels` : '';
  const color = background ? ` (${formatColor(rgb(...background))})` : '';
  return [
    ['Terminal', (name || 'unknown') + (multiplexer ? `, through ${multiplexer}` : '')],
    ['Size', size ? `${size.width}x${size.height} cells${pixels}` : 'unknown'],
    ['Colour', DEPTHS[depth]],
    ['Background', (scheme ?? 'unknown') + color],
    ['Glyphs', utf8 ? 'Unicode' : 'ASCII, as the locale is not UTF-8 (LC_ALL, LC_CTYPE, LANG)'],
  ];
}

function checks({ features, outcome, background }: Findings): Record<string, Check[]> {
  const { modes, isBasic, multiplexer, tmux } = features;
  const asked = (name: string, has: boolean | undefined, otherwise?: string): Check =>
    has ? [name, 'yes'] : [name, outcome === 'answered' ? 'no' : 'unknown', otherwise];
  const triedAnyway = (name: string, mode: number): Check =>
    modes.has(mode)
      ? [name, isSupported(modes.get(mode)) ? 'yes' : 'no']
      : [name, 'unknown', 'turned on anyway'];
  const sentAnyway = (name: string, isStoppedByTmux = false): Check => {
    if (isStoppedByTmux) return [name, 'no', 'in tmux, set -g allow-passthrough on'];
    return isBasic ? [name, 'no'] : [name, 'unknown', 'has no query; sent anyway'];
  };
  const isWalledIn = tmux?.passesThrough === false;

  return {
    Input: [
      asked(
        'Kitty keyboard',
        features.kittyKeyboard,
        'some keys, such as Shift-Enter, look like others',
      ),
      triedAnyway('Bracketed paste', send.BRACKETED_PASTE),
      triedAnyway('Mouse', send.MOUSE_SGR),
      triedAnyway('Mouse motion', send.MOUSE_MOVES),
      triedAnyway('Focus events', send.FOCUS_REPORTS),
      asked('In-band resize', features.inBandResize, 'the size comes from the system'),
      asked(
        'Colour-scheme updates',
        features.schemeUpdates,
        background && 'the background is asked for on focus',
      ),
    ],
    Drawing: [
      asked('Synchronized output', features.synchronizedOutput, 'a large frame may tear'),
      asked('Unicode core', features.unicodeCore),
      asked('Explicit width', features.explicitWidth, 'the cursor is placed again after an emoji'),
      asked('Styled underlines', features.styledUnderlines, 'underlines are plain'),
      sentAnyway('Hyperlinks'),
    ],
    Images: [
      asked('Kitty graphics', features.kittyGraphics),
      asked('Sixel', features.sixel),
      asked('iTerm2 images', features.itermImages),
    ],
    Desktop: [
      sentAnyway('Clipboard', isWalledIn && !tmux.setsClipboard),
      sentAnyway(`Notifications (OSC ${notificationCode(features)})`, isWalledIn),
      sentAnyway('Pointer shapes', isWalledIn),
      ...(multiplexer === 'tmux' && tmux ? [asked('tmux passthrough', tmux.passesThrough)] : []),
    ],
  };
}

async function doctor(): Promise<void> {
  const findings = await examineTerminal();
  const isPlain = findings.outcome === 'no-terminal' || findings.depth === 'none';
  const styled = (text: string, style: string): string =>
    isPlain ? text : send.selectStyle(style) + text + send.RESET_STYLE;
  const row = ([name, verdict, remark]: Check): string => {
    const word = styled(remark ? verdict.padEnd(9) : verdict, VERDICT_STYLES[verdict]);
    return `  ${name.padEnd(25)}${word}${remark ?? ''}`;
  };
  const paragraphs = [
    OUTCOMES[findings.outcome],
    facts(findings)
      .map(([name, value]) => styled(name.padEnd(12), '1') + value)
      .join('\n'),
    ...Object.entries(checks(findings)).map(([title, rows]) =>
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

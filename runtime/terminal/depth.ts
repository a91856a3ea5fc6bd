import type { ColorDepth, Environment } from './terminal.ts';

const FORCED = new Map<string, ColorDepth>([
  ['0', 'none'],
  ['false', 'none'],
  ['1', '16'],
  ['2', '256'],
  ['3', 'truecolor'],
]);

/** How many colours to use. `FORCE_COLOR` wins over `NO_COLOR`, as it does in Node itself. */
export function detectDepth(env: Environment, isTty: boolean, saysTrueColor = false): ColorDepth {
  const offered = saysTrueColor ? 'truecolor' : offeredDepth(env);
  if (env.FORCE_COLOR) {
    return FORCED.get(env.FORCE_COLOR) ?? (offered === 'none' ? '16' : offered);
  }
  return env.NO_COLOR || !isTty ? 'none' : offered;
}

function offeredDepth({ TERM = '', COLORTERM = '', WT_SESSION }: Environment): ColorDepth {
  if (TERM === 'dumb') return 'none';
  if (/^(truecolor|24bit)$/i.test(COLORTERM)) return 'truecolor';
  // ssh passes on TERM but not COLORTERM, so these are known by name.
  if (/direct|truecolor|kitty|ghostty|alacritty|wezterm|^foot/.test(TERM)) return 'truecolor';
  // Windows Terminal sets no TERM.
  if (TERM === '' && WT_SESSION) return 'truecolor';
  if (TERM.includes('256')) return '256';
  return /^vt\d+$|-mono$|-m$/.test(TERM) && COLORTERM === '' ? 'none' : '16';
}

import type { ColorDepth, Environment } from './terminal.ts';

const FORCE_COLOR_DEPTHS = new Map<string, ColorDepth>([
  ['0', 'none'],
  ['false', 'none'],
  ['1', '16'],
  ['2', '256'],
  ['3', 'truecolor'],
]);

/** Chooses the colour depth. `FORCE_COLOR` wins over `NO_COLOR`, as it does in Node itself. */
export function detectDepth(
  env: Environment,
  isTty: boolean,
  reportsTrueColor = false,
): ColorDepth {
  const supported = reportsTrueColor ? 'truecolor' : depthFromEnvironment(env);
  if (env.FORCE_COLOR) {
    return FORCE_COLOR_DEPTHS.get(env.FORCE_COLOR) ?? (supported === 'none' ? '16' : supported);
  }
  return env.NO_COLOR || !isTty ? 'none' : supported;
}

function depthFromEnvironment({ TERM = '', COLORTERM = '', WT_SESSION }: Environment): ColorDepth {
  if (TERM === 'dumb') return 'none';
  if (/^(truecolor|24bit)$/i.test(COLORTERM)) return 'truecolor';
  // ssh forwards TERM but not COLORTERM, so these terminals are recognised by name.
  if (/direct|truecolor|kitty|ghostty|alacritty|wezterm|^foot/.test(TERM)) return 'truecolor';
  // Windows Terminal sets no TERM.
  if (TERM === '' && WT_SESSION) return 'truecolor';
  if (TERM.includes('256')) return '256';
  return /^vt\d+$|-mono$|-m$/.test(TERM) && COLORTERM === '' ? 'none' : '16';
}

import { execFile } from 'node:child_process';
import type { Environment, Features } from '../terminal.ts';
import { supportsItermImages } from './features.ts';

const TIMEOUT_MS = 1000;
const FORMAT = '#{allow-passthrough}|#{set-clipboard}|#{client_termname}|#{client_termtype}';

/**
 * Gets the outer terminal's features from tmux. That terminal cannot be queried directly, as tmux
 * would send its reply to whichever pane has the focus.
 */
export function queryTmux({ TMUX, TMUX_PANE }: Environment): Promise<Partial<Features>> {
  if (!TMUX || !TMUX_PANE) return Promise.resolve({});
  const args = ['display-message', '-p', '-t', TMUX_PANE, FORMAT];
  return new Promise((resolve) => {
    execFile('tmux', args, { timeout: TIMEOUT_MS }, (error, stdout) =>
      resolve(error ? {} : parseTmuxOutput(stdout.trim())),
    );
  });
}

function parseTmuxOutput(line: string): Partial<Features> {
  const [passthrough, clipboard, term = '', type] = line.split('|');
  const name = (type || term).replace(/[^ -~]/g, '');
  // tmux before 3.3 has no such option, and forwards everything.
  const passesThrough = passthrough !== '0' && passthrough !== 'off';
  return {
    ...(name && { name }),
    tmux: { passesThrough, setsClipboard: clipboard === 'on' },
    kittyGraphics: passesThrough && /kitty|ghostty/i.test(name),
    itermImages: passesThrough && supportsItermImages(name),
  };
}

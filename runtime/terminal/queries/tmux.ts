import { execFile } from 'node:child_process';
import type { Environment, Features } from '../terminal.ts';
import { showsItermImages } from './features.ts';

const TIMEOUT_MS = 1000;
const FORMAT = '#{allow-passthrough}|#{set-clipboard}|#{client_termname}|#{client_termtype}';

/**
 * What tmux knows of the terminal outside it. We cannot ask that one through tmux, which would type
 * the reply into whichever pane has the focus.
 */
export function askTmux({ TMUX, TMUX_PANE }: Environment): Promise<Partial<Features>> {
  if (!TMUX || !TMUX_PANE) return Promise.resolve({});
  const args = ['display-message', '-p', '-t', TMUX_PANE, FORMAT];
  return new Promise((resolve) => {
    execFile('tmux', args, { timeout: TIMEOUT_MS }, (error, stdout) =>
      resolve(error ? {} : fromTmux(stdout.trim())),
    );
  });
}

function fromTmux(line: string): Partial<Features> {
  const [passthrough, clipboard, term = '', type] = line.split('|');
  const name = (type || term).replace(/[^ -~]/g, '');
  // Before 3.3 there is no such option, and all is passed on.
  const passesThrough = passthrough !== '0' && passthrough !== 'off';
  return {
    ...(name && { name }),
    tmux: { passesThrough, setsClipboard: clipboard === 'on' },
    kittyGraphics: passesThrough && /kitty|ghostty/i.test(name),
    itermImages: passesThrough && showsItermImages(name),
  };
}

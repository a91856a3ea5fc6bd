import type { Size } from '../../screen/rect.ts';
import * as send from '../sequences.ts';
import type { Environment, Features, ModeState } from '../terminal.ts';
import type { Reply } from './replies.ts';

/** In device attributes. */
const SIXEL = 4;
/** In pixels, each way. */
const XTERM_LARGEST_SIXEL = 1000;

/** The environment outlives the terminal that set it, so this serves only until one names itself. */
function guessName(env: Environment): string {
  const program = env.TERM_PROGRAM === 'tmux' ? undefined : env.TERM_PROGRAM;
  return program || env.LC_TERMINAL || (env.VTE_VERSION ? 'VTE' : env.TERM) || '';
}

/** The first of the three variables that is set decides, as in C. With none set, UTF-8 is likelier. */
function isUtf8({ LC_ALL, LC_CTYPE, LANG }: Environment): boolean {
  return /utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || 'utf-8');
}

/** iTerm2's images have no query. */
export function showsItermImages(name: string): boolean {
  return /iterm|wezterm|mintty/i.test(name);
}

/** What holds before any reply, and for good on a terminal that gives none. */
export function assumeFeatures(env: Environment): Features {
  const { TERM = '' } = env;
  const name = guessName(env);
  const isTmux = Boolean(env.TMUX) || TERM.startsWith('tmux');
  const multiplexer = isTmux ? 'tmux' : TERM.startsWith('screen') ? 'screen' : undefined;
  const isBasic = /^(?:dumb|linux|vt\d+|ansi|cons\d+)(?:$|-)/.test(TERM);
  return {
    name,
    multiplexer,
    isBasic,
    utf8: isUtf8(env),
    hyperlinks: !isBasic,
    itermImages: !multiplexer && showsItermImages(name),
    modes: new Map(),
  };
}

export function isSupported(state: ModeState | undefined): boolean {
  return state === 'set' || state === 'reset' || state === 'always';
}

/** The features with what a reply shows. `size` is the terminal's, in cells. */
export function learn(known: Features, reply: Reply, size: Size): Features {
  switch (reply.kind) {
    case 'attributes':
      return { ...known, sixel: reply.extensions.includes(SIXEL) };
    case 'name':
      return learnName(known, reply.name);
    case 'mode':
      return learnMode(known, reply.mode, reply.state);
    case 'keyboard':
      return { ...known, kittyKeyboard: true };
    case 'graphics':
      return { ...known, kittyGraphics: true };
    case 'sixel-colors':
      return { ...known, sixelColors: reply.count };
    case 'sixel-area':
      return {
        ...known,
        sixelArea: reply.pixels,
        impliedCell: impliedCell(known, reply.pixels, size),
      };
    case 'cell-pixels':
      return { ...known, cellPixels: reply.pixels };
    case 'window-pixels':
      return learnCell(known, reply.pixels, size);
    case 'size':
      return learnCell(known, reply.pixels, reply.size);
    case 'style':
      // A terminal tells back only the parts of a style that it took, in a form of its own.
      return {
        ...known,
        trueColor: known.trueColor || /38[:;]2[:;](?:\d*:)?1[:;]2[:;]3\b/.test(reply.parameters),
        styledUnderlines: known.styledUnderlines || /(?:^|;)4:3\b/.test(reply.parameters),
      };
    case 'capability':
      if (reply.name === 'Smulx') return { ...known, styledUnderlines: true };
      // xterm says -1 when its direct colour is off.
      return reply.name === 'RGB' && reply.value !== '-1' ? { ...known, trueColor: true } : known;
    default:
      return known;
  }
}

function learnName(known: Features, name: string): Features {
  if (name.startsWith('tmux ')) {
    // tmux takes both, and turns them into what the terminal outside it can show.
    return {
      ...known,
      multiplexer: 'tmux',
      trueColor: true,
      styledUnderlines: true,
      itermImages: false,
    };
  }
  return { ...known, name, multiplexer: undefined, itermImages: showsItermImages(name) };
}

function learnMode(known: Features, mode: number, state: ModeState): Features {
  const modes = new Map(known.modes).set(mode, state);
  return {
    ...known,
    modes,
    synchronizedOutput: isSupported(modes.get(send.SYNCHRONIZED_OUTPUT)),
    unicodeCore: isSupported(modes.get(send.UNICODE_CORE)),
    schemeUpdates: isSupported(modes.get(send.SCHEME_UPDATES)),
    inBandResize: isSupported(modes.get(send.IN_BAND_RESIZE)),
  };
}

/** xterm gives its window as the room for sixel, up to its largest image. */
function impliedCell(known: Features, area: Size, cells: Size): Size | undefined {
  const isWindow = Math.max(area.width, area.height) < XTERM_LARGEST_SIXEL;
  if (!isWindow || !known.name.startsWith('XTerm(')) return undefined;
  return learnCell(known, area, cells).cellPixels;
}

function learnCell(known: Features, window: Size, cells: Size): Features {
  const width = Math.floor(window.width / cells.width);
  const height = Math.floor(window.height / cells.height);
  return width > 0 && height > 0 ? { ...known, cellPixels: { width, height } } : known;
}

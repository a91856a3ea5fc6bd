/** Derives a terminal's features, first from the environment and then from its replies. */
import type { Size } from '../../screen/rect.ts';
import type { Reply } from '../input/replies.ts';
import * as seq from '../sequences.ts';
import type { Environment, Features, ModeState } from '../terminal.ts';

/** The extension number for sixel in a DA1 reply. */
const SIXEL = 4;
/** xterm's limit on a sixel image's width and height, in pixels. */
const XTERM_MAX_SIXEL_SIZE = 1000;

/**
 * A guess, used only until the terminal reports its name: variables may be inherited from another
 * one.
 */
function guessName(env: Environment): string {
  const program = env.TERM_PROGRAM === 'tmux' ? undefined : env.TERM_PROGRAM;
  return program || env.LC_TERMINAL || (env.VTE_VERSION ? 'VTE' : env.TERM) || '';
}

/** The first of the three variables that is set decides, as in C. With none set, UTF-8 is likelier. */
function isUtf8({ LC_ALL, LC_CTYPE, LANG }: Environment): boolean {
  return /utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || 'utf-8');
}

/** iTerm2's images have no query. */
export function supportsItermImages(name: string): boolean {
  return /iterm|wezterm|mintty/i.test(name);
}

/**
 * Returns the features assumed before any reply, which are final for a terminal that never answers.
 */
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
    itermImages: !multiplexer && supportsItermImages(name),
    modes: new Map(),
  };
}

export function isSupported(state: ModeState | undefined): boolean {
  return state === 'set' || state === 'reset' || state === 'always';
}

/** Returns the features updated with a reply. `size` is the terminal's, in cells. */
export function applyReply(known: Features, reply: Reply, size: Size): Features {
  switch (reply.kind) {
    case 'attributes':
      return { ...known, sixel: reply.extensions.includes(SIXEL) };
    case 'name':
      return applyName(known, reply.name);
    case 'mode':
      return applyMode(known, reply.mode, reply.state);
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
      return applyCellSize(known, reply.pixels, size);
    case 'size':
      return applyCellSize(known, reply.pixels, reply.size);
    case 'style':
      // A terminal reports only the parts of a style that it accepted, in its own notation.
      return {
        ...known,
        trueColor: known.trueColor || /38[:;]2[:;](?:\d*:)?1[:;]2[:;]3\b/.test(reply.parameters),
        styledUnderlines: known.styledUnderlines || /(?:^|;)4:3\b/.test(reply.parameters),
      };
    case 'capability':
      if (reply.name === 'Smulx') return { ...known, styledUnderlines: true };
      // xterm reports -1 when its direct colour is off.
      return reply.name === 'RGB' && reply.value !== '-1' ? { ...known, trueColor: true } : known;
    default:
      return known;
  }
}

function applyName(known: Features, name: string): Features {
  if (name.startsWith('tmux ')) {
    // tmux accepts true colour and styled underlines, and converts them for the outer terminal.
    return {
      ...known,
      multiplexer: 'tmux',
      trueColor: true,
      styledUnderlines: true,
      itermImages: false,
    };
  }
  return { ...known, name, multiplexer: undefined, itermImages: supportsItermImages(name) };
}

function applyMode(known: Features, mode: number, state: ModeState): Features {
  const modes = new Map(known.modes).set(mode, state);
  return {
    ...known,
    modes,
    synchronizedOutput: isSupported(modes.get(seq.SYNCHRONIZED_OUTPUT)),
    unicodeCore: isSupported(modes.get(seq.UNICODE_CORE)),
    schemeUpdates: isSupported(modes.get(seq.SCHEME_UPDATES)),
    inBandResize: isSupported(modes.get(seq.IN_BAND_RESIZE)),
  };
}

/**
 * Derives the cell size from xterm's sixel area, which is its window's size unless that is capped.
 */
function impliedCell(known: Features, area: Size, cells: Size): Size | undefined {
  const isWindow = Math.max(area.width, area.height) < XTERM_MAX_SIXEL_SIZE;
  if (!isWindow || !known.name.startsWith('XTerm(')) return undefined;
  return applyCellSize(known, area, cells).cellPixels;
}

function applyCellSize(known: Features, window: Size, cells: Size): Features {
  const width = Math.floor(window.width / cells.width);
  const height = Math.floor(window.height / cells.height);
  return width > 0 && height > 0 ? { ...known, cellPixels: { width, height } } : known;
}

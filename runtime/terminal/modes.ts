import * as send from './sequences.ts';
import type { Features } from './terminal.ts';

interface Switch {
  readonly on: string;
  readonly off: string;
}

const mode = (number: number): Switch => ({
  on: send.setMode(number),
  off: send.resetMode(number),
});

/** Each kind of tracking replaces the one before, so a terminal ends with the best that it has. */
const MOUSE = [send.MOUSE_CLICKS, send.MOUSE_DRAGS, send.MOUSE_MOVES, send.MOUSE_SGR].map(mode);

/** A terminal without the mouse, paste or focus modes ignores them, and many have them but never say. */
function wanted(features: Features, usesMouse: boolean): Switch[] {
  return [
    usesMouse && MOUSE,
    mode(send.BRACKETED_PASTE),
    mode(send.FOCUS_REPORTS),
    features.kittyKeyboard && { on: send.PUSH_KEYBOARD, off: send.POP_KEYBOARD },
    // Where it was already on, the shell may count on it.
    features.modes.get(send.UNICODE_CORE) === 'reset' && mode(send.UNICODE_CORE),
    features.schemeUpdates && mode(send.SCHEME_UPDATES),
    features.inBandResize && mode(send.IN_BAND_RESIZE),
  ].flatMap((each) => each || []);
}

/** Remembers the modes that we turned on, so that each is turned on once, and off once. */
export class Modes {
  private active: Switch[] = [];

  /** What to send for those that are not on yet. */
  turnOn(features: Features, usesMouse: boolean): string {
    return this.add(wanted(features, usesMouse));
  }

  /** Without it, pasted text would be taken for commands. */
  turnOnPaste(): string {
    return this.add([mode(send.BRACKETED_PASTE)]);
  }

  turnOff(): string {
    const sequence = this.active
      .map(({ off }) => off)
      .reverse()
      .join('');
    this.active = [];
    return sequence;
  }

  private add(switches: readonly Switch[]): string {
    const added = switches.filter(({ on }) => !this.active.some((each) => each.on === on));
    this.active.push(...added);
    return added.map(({ on }) => on).join('');
  }
}

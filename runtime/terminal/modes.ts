import * as seq from './sequences.ts';
import type { Features } from './terminal.ts';

interface ModeToggle {
  readonly on: string;
  readonly off: string;
}

const mode = (number: number): ModeToggle => ({
  on: seq.setMode(number),
  off: seq.resetMode(number),
});

/**
 * Each tracking mode replaces the one before, so a terminal ends up with the best that it supports.
 */
const MOUSE = [seq.MOUSE_CLICKS, seq.MOUSE_DRAGS, seq.MOUSE_MOVES, seq.MOUSE_SGR].map(mode);

/**
 * The mouse, paste and focus modes are always turned on: many terminals support them without
 * reporting it, and the others ignore them.
 */
function wantedModes(features: Features, usesMouse: boolean): ModeToggle[] {
  return [
    usesMouse && MOUSE,
    mode(seq.BRACKETED_PASTE),
    mode(seq.FOCUS_REPORTS),
    features.kittyKeyboard && { on: seq.PUSH_KEYBOARD, off: seq.POP_KEYBOARD },
    // Leave the mode alone if it was already on, as the shell may rely on it.
    features.modes.get(seq.UNICODE_CORE) === 'reset' && mode(seq.UNICODE_CORE),
    features.schemeUpdates && mode(seq.SCHEME_UPDATES),
    features.inBandResize && mode(seq.IN_BAND_RESIZE),
  ].flatMap((each) => each || []);
}

/** Remembers the modes that we turned on, so that each is turned on once, and off once. */
export class ModeTracker {
  private active: ModeToggle[] = [];

  /** Returns the sequences for the wanted modes that are not on yet. */
  turnOn(features: Features, usesMouse: boolean): string {
    return this.add(wantedModes(features, usesMouse));
  }

  /** Without bracketed paste, pasted text would be read as key commands. */
  turnOnPaste(): string {
    return this.add([mode(seq.BRACKETED_PASTE)]);
  }

  turnOff(): string {
    const sequence = this.active
      .map(({ off }) => off)
      .reverse()
      .join('');
    this.active = [];
    return sequence;
  }

  private add(toggles: readonly ModeToggle[]): string {
    const added = toggles.filter(({ on }) => !this.active.some((each) => each.on === on));
    this.active.push(...added);
    return added.map(({ on }) => on).join('');
  }
}

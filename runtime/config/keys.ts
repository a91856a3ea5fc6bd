import type { Actions } from '../expressions/actions.ts';
import { unknown } from '../expressions/mistake.ts';
import { messageOf } from '../formats/data-error.ts';
import { graphemes } from '../screen/width.ts';
import type { Setting } from './setting.ts';
import { entriesOf, type Tree } from './tree.ts';

const MODIFIERS = ['ctrl', 'alt', 'shift'];
const NAMED = [
  ...'space enter escape tab backspace delete insert up down left right home end page-up page-down'.split(
    ' ',
  ),
  ...Array.from({ length: 12 }, (_, index) => `f${index + 1}`),
];
const ALIASES = new Map(
  Object.entries({
    esc: 'escape',
    return: 'enter',
    del: 'delete',
    pageup: 'page-up',
    pagedown: 'page-down',
    pgup: 'page-up',
    pgdn: 'page-down',
    ' ': 'space',
  }),
);

/** A key as the terminal's events name it. Throws an Error whose message is for the user. */
export function normalKey(written: string): string {
  const [, prefix = '', base = written] = /^((?:[a-z]+\+)+)(.+)$/is.exec(written) ?? [];
  const held = prefix.toLowerCase().split('+').slice(0, -1);
  const stranger = held.find((word) => !MODIFIERS.includes(word));
  if (stranger) throw new Error(unknown('modifier', stranger, MODIFIERS));
  const isCharacter = base !== ' ' && [...graphemes(base)].length === 1;
  let name = isCharacter ? base : (ALIASES.get(base.toLowerCase()) ?? base.toLowerCase());
  if (/^(?:ctrl|alt|shift)-./i.test(name))
    throw new Error(`unknown key "${written}": write ${name.replace('-', '+')}`);
  const [, short, rest] = /^([cm]-|\^)(.)$/.exec(name) ?? [];
  if (short)
    throw new Error(`unknown key "${written}": write ${short === 'm-' ? 'alt' : 'ctrl'}+${rest}`);
  if (!isCharacter && !NAMED.includes(name)) throw new Error(unknown('key', base, NAMED));
  // A character carries its own shift; and `Ctrl+R` is how people write what is typed without one.
  if (isCharacter && held.includes('shift')) name = name.toUpperCase();
  else if (isCharacter && held.includes('ctrl')) name = name.toLowerCase();
  const kept = MODIFIERS.filter(
    (word) => held.includes(word) && !(isCharacter && word === 'shift'),
  );
  const key = [...kept, name].join('+');
  if (key === 'ctrl+c') throw new Error('ctrl+c always quits, and cannot be bound');
  return key;
}

export function planKeys(tree: Tree | undefined, setting: Setting): Map<string, Actions> {
  const keys = new Map<string, Actions>();
  for (const [written, entry] of entriesOf(tree)) {
    const actions = setting.project.planActions(entry.value, setting);
    try {
      keys.set(normalKey(written), actions);
    } catch (error) {
      setting.project.problems.error(entry.key, messageOf(error));
    }
  }
  return keys;
}

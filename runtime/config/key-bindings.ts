/** Compiles key bindings: the `keys` option of a dashboard, page or node. */
import type { Actions } from '../expressions/actions.ts';
import { describeUnknown } from '../expressions/suggestions.ts';
import { messageOf } from '../formats/data-error.ts';
import { graphemes } from '../screen/width.ts';
import type { CompileContext } from './compile-context.ts';
import { entriesOf, type Tree } from './tree.ts';

const MODIFIERS = ['ctrl', 'alt', 'shift'];
const NAMED_KEYS = [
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

/**
 * Converts a key to the name that input events use. Throws an Error whose message is for the user.
 */
export function normalizeKey(written: string): string {
  const [, prefix = '', base = written] = /^((?:[a-z]+\+)+)(.+)$/is.exec(written) ?? [];
  const modifiers = prefix.toLowerCase().split('+').slice(0, -1);
  const unknownModifier = modifiers.find((word) => !MODIFIERS.includes(word));
  if (unknownModifier) throw new Error(describeUnknown('modifier', unknownModifier, MODIFIERS));
  const isCharacter = base !== ' ' && [...graphemes(base)].length === 1;
  let name = isCharacter ? base : (ALIASES.get(base.toLowerCase()) ?? base.toLowerCase());
  if (/^(?:ctrl|alt|shift)-./i.test(name))
    throw new Error(`unknown key "${written}": write ${name.replace('-', '+')}`);
  const [, short, rest] = /^([cm]-|\^)(.)$/.exec(name) ?? [];
  if (short)
    throw new Error(`unknown key "${written}": write ${short === 'm-' ? 'alt' : 'ctrl'}+${rest}`);
  if (!isCharacter && !NAMED_KEYS.includes(name))
    throw new Error(describeUnknown('key', base, NAMED_KEYS));
  // Shift is expressed by a character's case. `Ctrl+R` conventionally means ctrl+r, without shift.
  if (isCharacter && modifiers.includes('shift')) name = name.toUpperCase();
  else if (isCharacter && modifiers.includes('ctrl')) name = name.toLowerCase();
  const kept = MODIFIERS.filter(
    (word) => modifiers.includes(word) && !(isCharacter && word === 'shift'),
  );
  const key = [...kept, name].join('+');
  if (key === 'ctrl+c') throw new Error('ctrl+c always quits, and cannot be bound');
  return key;
}

export function planKeys(tree: Tree | undefined, context: CompileContext): Map<string, Actions> {
  const keys = new Map<string, Actions>();
  for (const [written, entry] of entriesOf(tree)) {
    const actions = context.compilation.planActions(entry.value, context);
    try {
      keys.set(normalizeKey(written), actions);
    } catch (error) {
      context.compilation.problems.error(entry.key, messageOf(error));
    }
  }
  return keys;
}

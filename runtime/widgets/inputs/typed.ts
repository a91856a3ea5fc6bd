/** What `input` and `textarea` share: text that follows `value`, and the rules that it must meet. */

import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved.ts';
import { type Text, toPlainText } from '../../screen/text.ts';
import { glyphAfter } from '../parts/line-editor.ts';
import { Memo } from '../parts/memo.ts';
import { phrase, placeIn } from '../parts/words.ts';
import type { Context, Widget } from '../widget.ts';
import { type Editor, newEditor, setText } from './editor.ts';
import { errorOutput, indentOf, REQUIRED } from './field.ts';
import { type Following, isNewInitial } from './initial.ts';
import { matchesWhole } from './pattern.ts';

export type TypedOptions = Resolved<typeof schema.textarea> & { readonly mask?: boolean };

export interface Typed extends Following {
  editor: Editor;
  isMasked?: boolean;
  /** The text as it was when it was last left or submitted. Typing puts the error away. */
  checked?: string;
  readonly matches: Memo<boolean | undefined>;
}

type TypedContext = Context<TypedOptions, Typed>;

export function newTyped(): Typed {
  return { editor: newEditor(), matches: new Memo() };
}

/** Applies any change of the `value` or `mask` options to the editor, and returns the editor. */
export function syncEditor({ options, state }: TypedContext): Editor {
  const isFirst = !state.initial;
  const isNew = isNewInitial(state, options.value);
  // A reload may hand a masked input's state to a plain one, which must not show what was typed.
  if (isFirst || (state.isMasked && !options.mask)) state.editor = newEditor(options.value);
  else if (isNew) setText(state.editor, options.value);
  state.isMasked = options.mask;
  if (state.checked !== state.editor.text) state.checked = undefined;
  return state.editor;
}

export function errorOf({ options, state }: TypedContext): Text | undefined {
  const { text } = state.editor;
  const { pattern, valid, required, error } = options;
  if (state.checked !== text) return undefined;
  if (required && text.trim() === '') return REQUIRED;
  if (pattern !== undefined && text !== '') {
    const matches = state.matches.get([pattern, text], () => matchesWhole(pattern, text));
    if (matches === undefined) return 'The pattern takes too long to match this';
    if (!matches) return error ?? `Must match ${pattern}`;
  }
  return valid && !valid(text) ? (error ?? 'Not valid') : undefined;
}

export const typed: Omit<Widget<TypedOptions, Typed>, 'draw' | 'state'> = {
  isTyping: () => true,
  indent: ({ options }) => indentOf(options.label),

  notice(what, context) {
    if (what !== 'leave') context.state.checked = syncEditor(context).text;
  },

  setValue(value, context) {
    setText(syncEditor(context), value);
    context.state.checked = undefined;
  },

  outputs: (context) => ({
    value: syncEditor(context).text,
    error: errorOutput(errorOf(context)),
    isSecret: context.options.mask,
  }),

  describe(context) {
    const { label, mask, placeholder, required } = context.options;
    const { text, cursor } = context.state.editor;
    const role = phrase(mask ? 'masked input' : 'input', required && 'required');
    if (text === '') return { label, role, value: phrase('blank', toPlainText(placeholder)) };
    // Not even its length, which the screen does show, is said aloud.
    if (mask) return { label, role, value: 'filled' };
    const lines = text.split('\n');
    const row = text.slice(0, cursor).split('\n').length - 1;
    const next = glyphAfter({ text, cursor }).replace('\n', '');
    const selection = phrase(
      lines.length > 1 && `line ${placeIn(row, lines.length)}`,
      next && `before ${next.trim() || 'space'}`,
    );
    return {
      label,
      role,
      value: lines[row] || 'blank',
      selection,
      lines: lines.length > 1 ? lines : [],
    };
  },
};

/** The behaviour that `input` and `textarea` share: text that follows `value`, and its validation. */

import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { type Text, toPlainText } from '../../screen/text.ts';
import { formatPosition, joinPhrases } from '../parts/describe.ts';
import { glyphAfter } from '../parts/line-editor.ts';
import { Memo } from '../parts/memo.ts';
import type { Context, Widget } from '../widget.ts';
import { createEditor, type Editor, setText } from './editor.ts';
import { errorOutput, indentOf, REQUIRED } from './field.ts';
import { matchesWhole } from './match-pattern.ts';
import { takeValueChange, type ValueOptionState } from './value-option.ts';

export type TextFieldOptions = Resolved<typeof schema.textarea> & { readonly mask?: boolean };

export interface TextFieldState extends ValueOptionState {
  editor: Editor;
  isMasked?: boolean;
  /** The text when it last lost focus or was submitted. An error shows only until it is edited. */
  validatedText?: string;
  readonly matches: Memo<boolean | undefined>;
}

type TextFieldContext = Context<TextFieldOptions, TextFieldState>;

export function createTextFieldState(): TextFieldState {
  return { editor: createEditor(), matches: new Memo() };
}

/** Applies any change of the `value` or `mask` options to the editor, and returns the editor. */
export function syncEditor({ options, state }: TextFieldContext): Editor {
  const isFirst = !state.lastValueOption;
  const isNew = takeValueChange(state, options.value);
  // A reload may hand a masked input's state to a plain one, which must not show what was typed.
  if (isFirst || (state.isMasked && !options.mask)) state.editor = createEditor(options.value);
  else if (isNew) setText(state.editor, options.value);
  state.isMasked = options.mask;
  if (state.validatedText !== state.editor.text) state.validatedText = undefined;
  return state.editor;
}

export function validationError({ options, state }: TextFieldContext): Text | undefined {
  const { text } = state.editor;
  const { pattern, valid, required, error } = options;
  if (state.validatedText !== text) return undefined;
  if (required && text.trim() === '') return REQUIRED;
  if (pattern !== undefined && text !== '') {
    const matches = state.matches.get([pattern, text], () => matchesWhole(pattern, text));
    if (matches === undefined) return 'The pattern takes too long to match this';
    if (!matches) return error ?? `Must match ${pattern}`;
  }
  return valid && !valid(text) ? (error ?? 'Not valid') : undefined;
}

export const textField: Omit<Widget<TextFieldOptions, TextFieldState>, 'draw' | 'state'> = {
  isTyping: () => true,
  indent: ({ options }) => indentOf(options.label),

  notice(what, context) {
    if (what !== 'leave') context.state.validatedText = syncEditor(context).text;
  },

  setValue(value, context) {
    setText(syncEditor(context), value);
    context.state.validatedText = undefined;
  },

  outputs: (context) => ({
    value: syncEditor(context).text,
    error: errorOutput(validationError(context)),
    isSecret: context.options.mask,
  }),

  describe(context) {
    const { label, mask, placeholder, required } = context.options;
    const { text, cursor } = context.state.editor;
    const role = joinPhrases(mask ? 'masked input' : 'input', required && 'required');
    if (text === '') return { label, role, value: joinPhrases('blank', toPlainText(placeholder)) };
    // A masked value's length is not spoken, although the screen shows it.
    if (mask) return { label, role, value: 'filled' };
    const lines = text.split('\n');
    const row = text.slice(0, cursor).split('\n').length - 1;
    const next = glyphAfter({ text, cursor }).replace('\n', '');
    const selection = joinPhrases(
      lines.length > 1 && `line ${formatPosition(row, lines.length)}`,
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

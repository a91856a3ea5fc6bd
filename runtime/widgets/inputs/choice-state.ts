/** The state that `radio` and `select` share: the selected choice, identified by its value. */

import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { lineText } from '../../screen/line.ts';
import { toPlainText } from '../../screen/text.ts';
import { itemsWarning } from '../parts/data/missing-fields.ts';
import { formatCount, formatPosition, joinPhrases } from '../parts/describe.ts';
import { Memo } from '../parts/memo.ts';
import type { Context, Outputs } from '../widget.ts';
import { type ChoiceRef, createChoiceReader, findChoice } from './choices.ts';
import { REQUIRED } from './field.ts';
import { takeValueChange, type ValueOptionState } from './value-option.ts';

export interface ChoiceState extends ValueOptionState {
  readonly choicesOf: ReturnType<typeof createChoiceReader>;
  readonly warning: Memo<string | undefined>;
  selected?: ChoiceRef;
  /** Whether the user or `value` made the selection. If so, no other replaces it when it disappears. */
  isExplicit: boolean;
  isValidated: boolean;
}

type ChoiceContext = Context<Resolved<typeof schema.select>, ChoiceState>;

export function createChoiceState(): ChoiceState {
  return {
    choicesOf: createChoiceReader(),
    warning: new Memo(),
    isExplicit: false,
    isValidated: false,
  };
}

export function selectValue(value: unknown, { options, state }: ChoiceContext): void {
  takeValueChange(state, options.value);
  const key = toPlainText(value);
  state.isExplicit = value !== null && value !== undefined;
  state.selected = state.isExplicit ? { key, index: state.selected?.index ?? 0 } : undefined;
}

/** The index of the selected choice, or -1. */
export function selectedIndex({ options, state }: ChoiceContext): number {
  return findChoice(state.choicesOf(options), state.selected);
}

/** Applies any change of the `value` option, and finds the selected choice in the current data. */
export function syncSelection(context: ChoiceContext): void {
  const { options, state } = context;
  if (takeValueChange(state, options.value)) selectValue(options.value, context);
  const found = selectedIndex(context);
  const startsEmpty = options.required || options.placeholder !== undefined;
  const index = found >= 0 || state.isExplicit || startsEmpty ? found : 0;
  const key = state.choicesOf(options)[index]?.key;
  if (key !== undefined) state.selected = { key, index };
}

export function selectIndex(index: number, { options, state }: ChoiceContext): void {
  const key = state.choicesOf(options)[index]?.key;
  if (key === undefined) return;
  state.selected = { key, index };
  state.isExplicit = true;
}

export function selectionError(context: ChoiceContext): string | undefined {
  const { options, state } = context;
  return options.required && state.isValidated && selectedIndex(context) < 0 ? REQUIRED : undefined;
}

export function choiceOutputs(context: ChoiceContext): Outputs {
  const { options, state } = context;
  syncSelection(context);
  const chosen = state.choicesOf(options)[selectedIndex(context)];
  return {
    value: chosen?.value ?? '',
    selected: chosen?.item ?? null,
    error: selectionError(context),
  };
}

export function choiceWarning({ options, state }: ChoiceContext): string | undefined {
  const choices = state.choicesOf(options);
  return state.warning.get([choices], () =>
    itemsWarning(
      choices.map(({ item }) => item),
      options,
    ),
  );
}

/** The selection for a screen reader, such as `staging, 2 of 3`. */
export function describeSelection(context: ChoiceContext): string {
  const choices = context.state.choicesOf(context.options);
  const index = selectedIndex(context);
  const chosen = choices[index];
  if (!chosen) return joinPhrases('nothing chosen', formatCount(choices.length, 'choice'));
  return joinPhrases(lineText(chosen.label()), formatPosition(index, choices.length));
}

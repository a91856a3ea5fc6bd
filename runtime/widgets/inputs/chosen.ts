/** What `radio` and `select` share: one of the choices, held by its value. */

import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved.ts';
import { lineText } from '../../screen/line.ts';
import { toPlainText } from '../../screen/text.ts';
import { counted, phrase, placeIn } from '../parts/words.ts';
import type { Context, Outputs } from '../widget.ts';
import { chooser, locate, type Place } from './choices.ts';
import { REQUIRED } from './field.ts';
import { type Following, isNewInitial } from './initial.ts';

export interface Chosen extends Following {
  readonly choicesOf: ReturnType<typeof chooser>;
  place?: Place;
  /** Whether someone asked for it. If that choice goes, no other may quietly stand in for it. */
  isMeant: boolean;
  isChecked: boolean;
}

type Own = Context<Resolved<typeof schema.select>, Chosen>;

export function newChosen(): Chosen {
  return { choicesOf: chooser(), isMeant: false, isChecked: false };
}

export function setChosen(value: unknown, { options, state }: Own): void {
  isNewInitial(state, options.value);
  const key = toPlainText(value);
  state.isMeant = value !== null && value !== undefined;
  state.place = state.isMeant ? { key, index: state.place?.index ?? 0 } : undefined;
}

/** The index of the selected choice, or -1. */
export function chosenIndex({ options, state }: Own): number {
  return locate(state.choicesOf(options), state.place);
}

/** Applies any change of the `value` option, and finds the selected choice in the current data. */
export function syncSelection(context: Own): void {
  const { options, state } = context;
  if (isNewInitial(state, options.value)) setChosen(options.value, context);
  const found = chosenIndex(context);
  const startsEmpty = options.required || options.placeholder !== undefined;
  const index = found >= 0 || state.isMeant || startsEmpty ? found : 0;
  const key = state.choicesOf(options)[index]?.key;
  if (key !== undefined) state.place = { key, index };
}

export function choose(index: number, { options, state }: Own): void {
  const key = state.choicesOf(options)[index]?.key;
  if (key !== undefined) Object.assign(state, { place: { key, index }, isMeant: true });
}

export function selectionError(context: Own): string | undefined {
  const { options, state } = context;
  return options.required && state.isChecked && chosenIndex(context) < 0 ? REQUIRED : undefined;
}

export function chosenOutputs(context: Own): Outputs {
  const { options, state } = context;
  syncSelection(context);
  const chosen = state.choicesOf(options)[chosenIndex(context)];
  return {
    value: chosen?.value ?? '',
    selected: chosen?.item ?? null,
    error: selectionError(context),
  };
}

/** `staging, 2 of 3` */
export function chosenWords(context: Own): string {
  const choices = context.state.choicesOf(context.options);
  const index = chosenIndex(context);
  const chosen = choices[index];
  if (!chosen) return phrase('nothing chosen', counted(choices.length, 'choice'));
  return phrase(lineText(chosen.label()), placeIn(index, choices.length));
}

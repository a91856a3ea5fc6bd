import { checks } from '../../schema/generated/checks.js';
import type { Checked } from '../../schema/shape.ts';
import { FORMATTERS, type Formatter } from '../expressions/formatters.ts';
import { functionAdvice } from '../expressions/habits.ts';
import { type Complain, unknown } from '../expressions/mistake.ts';
import type { Place, Problems } from './problem.ts';

/** The widgets, source kinds and formatters that a dashboard may use: ours, and its plugins'. */
export interface Vocabulary {
  readonly widgets: Readonly<Record<string, Checked>>;
  readonly sources: Readonly<Record<string, Checked>>;
  readonly formatters: ReadonlyMap<string, Formatter>;
  /** The dashboard has plugins that were not loaded, so an unknown word may be one of theirs. */
  readonly isPartial: boolean;
}

export const BUILT_IN: Vocabulary = {
  widgets: checks.widgets,
  sources: checks.sources,
  formatters: FORMATTERS,
  isPartial: false,
};

const UNCHECKED =
  'left unchecked, as it may come from a plugin ("tui validate --plugins" loads them)';

export function warnUnchecked(what: string, place: Place, problems: Problems): void {
  problems.warn(place, `${what} is ${UNCHECKED}`);
}

export function findFormatter(
  name: string,
  { formatters, isPartial }: Vocabulary,
  complain: Complain,
): Formatter | undefined {
  if (formatters.has(name)) return formatters.get(name);
  const advice = functionAdvice(name);
  const mistake = advice
    ? `unknown formatter "${name}": ${advice}`
    : unknown('formatter', name, formatters.keys());
  const message = isPartial ? `formatter "${name}" is ${UNCHECKED}` : mistake;
  complain({ message, fragment: name, isWarning: isPartial });
  return undefined;
}

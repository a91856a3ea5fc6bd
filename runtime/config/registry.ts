import { checks } from '../../schema/generated/checks.js';
import type { CompiledShape } from '../../schema/shape.ts';
import type { Reporter } from '../expressions/diagnostic.ts';
import { FORMATTERS, type Formatter } from '../expressions/formatters.ts';
import { stepHint } from '../expressions/step-hints.ts';
import { describeUnknown } from '../expressions/suggestions.ts';
import { functionHint } from '../expressions/syntax-hints.ts';
import type { Place, Problems } from './problem.ts';

/** The widgets, source kinds and formatters that a dashboard may use, built in or from plugins. */
export interface Registry {
  readonly widgets: Readonly<Record<string, CompiledShape>>;
  readonly sources: Readonly<Record<string, CompiledShape>>;
  readonly formatters: ReadonlyMap<string, Formatter>;
  /**
   * True if the dashboard's plugins were not loaded, so an unknown name may come from one of them.
   */
  readonly isPartial: boolean;
}

export const BUILT_IN_REGISTRY: Registry = {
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
  { formatters, isPartial }: Registry,
  report: Reporter,
): Formatter | undefined {
  if (formatters.has(name)) return formatters.get(name);
  const hint = stepHint(name) ?? functionHint(name);
  const diagnostic = hint
    ? `unknown formatter "${name}": ${hint}`
    : describeUnknown('formatter', name, formatters.keys());
  const message = isPartial ? `formatter "${name}" is ${UNCHECKED}` : diagnostic;
  report({ message, fragment: name, isWarning: isPartial });
  return undefined;
}

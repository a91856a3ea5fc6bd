/** Finds the misspelt fields in a panel's bindings. */
import {
  describeNoField,
  findMissingFields,
  type MissingField,
} from '../../expressions/field-access.ts';
import { closestMatch } from '../../expressions/suggestions.ts';
import { History } from '../../formats/history.ts';
import { field, isRecord } from '../../formats/record.ts';
import type { PanelProps } from './props.ts';

/** Whether the widget's `data`, or that of one of its series, has no value. */
function lacksData(options: unknown): boolean {
  const series = field(options, 'series');
  if (Array.isArray(series) && series.length > 0) return series.some(lacksData);
  if (!isRecord(options) || !Object.hasOwn(options, 'data')) return false;
  const isTracked = field(options.data, 'history') instanceof History;
  return field(isTracked ? options.data : options, isTracked ? 'value' : 'data') === null;
}

function isInOtherRows({ name, parent }: MissingField): boolean {
  return Array.isArray(parent) && parent.some((row) => isRecord(row) && Object.hasOwn(row, name));
}

/**
 * A field that the data has ever had is optional. Any other that is missing counts as a mistake if
 * the data has a name like it, or if it leaves the widget with nothing to show.
 */
export class FieldCheck {
  private readonly foundNames = new Set<string>();
  private hasWarned = false;

  /** Evaluates the props, and adds a warning to their load state. */
  run(evaluate: (useCache: boolean) => PanelProps): PanelProps {
    const { result: props, missing } = findMissingFields(() => evaluate(true), this.foundNames);
    const { loadState } = props;
    // A cached binding reads no field, so it cannot show that one is still missing.
    const all = this.hasWarned
      ? findMissingFields(() => evaluate(false), this.foundNames).missing
      : missing;
    const warning = this.describe(all, props.options);
    this.hasWarned = warning !== undefined;
    if (warning === undefined || loadState.kind !== 'ready' || loadState.warning) return props;
    return { ...props, loadState: { ...loadState, warning } };
  }

  private describe(missing: readonly MissingField[], options: unknown): string | undefined {
    for (const each of missing) {
      const names = Object.keys(each.record);
      if (names.length === 0 || this.foundNames.has(each.name) || isInOtherRows(each)) continue;
      if (lacksData(options) || closestMatch(each.name, names) !== undefined)
        return describeNoField('the data has no field', each.name, names);
    }
    return undefined;
  }
}

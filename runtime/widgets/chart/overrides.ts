/** Styles a chart's series by their item of `series`, and then by each override that picks them. */
import { compilePattern } from '../../formats/regex.ts';
import { conversionFactor } from '../../formats/values/units.ts';
import { lineText } from '../../screen/line.ts';
import { labelLine } from '../parts/data/align-series.ts';
import { formatFor, inUnit } from '../parts/data/read-numbers.ts';
import { extentOf } from '../parts/plot/scale.ts';
import { isSolidKind, type Options, type Origin, type Trace } from './data.ts';
import { axisOptions } from './series-options.ts';

type Override = NonNullable<Options['overrides']>[number];

interface Rule {
  readonly override: Override;
  readonly pattern?: RegExp;
}

interface Styled {
  readonly trace: Trace;
  readonly style: Override;
  /** The unit that the data is in. */
  readonly written?: string;
}

const nameOf = (label: unknown): string => lineText(labelLine(label));

function styleOf(trace: Trace, { input }: Origin, rules: readonly Rule[]): Override {
  // The label and colour of an item of `series` are in the trace already, where they apply.
  let style: Override = { ...input, label: undefined, color: undefined };
  const names = [nameOf(trace.label), trace.group ?? []].flat();
  for (const { override, pattern } of rules) {
    if (override.id !== undefined && override.id !== input.id) continue;
    if (override.name !== undefined && !names.includes(override.name)) continue;
    if (pattern && !names.some((name) => name.search(pattern) >= 0)) continue;
    const given = Object.entries(override).filter(([, value]) => value !== undefined);
    style = { ...style, ...Object.fromEntries(given) };
    if (override.label !== undefined) names.push(nameOf(override.label));
  }
  return style;
}

function applyStyle(
  { trace, style, written }: Styled,
  axisUnit: string | undefined,
  options: Options,
): Trace {
  const isRight = style.axis === 'right';
  const axis = axisOptions(options, isRight);
  const declared = style.unit ?? axis.unit;
  const unit = declared ?? written;
  const format = formatFor(
    { ...axis, ...style, unit: declared, format: style.format ?? axis.format },
    written,
  );
  const factor = (unit && axisUnit && conversionFactor(unit, axisUnit)) || 1;
  const { values } = inUnit({ values: trace.points.ys, unit: written }, declared);
  const { kind = trace.kind, stack: isStacked = trace.isStacked } = style;
  return {
    ...trace,
    ...(values !== trace.points.ys && {
      points: { xs: trace.points.xs, ys: values },
      extent: extentOf(values),
    }),
    label: style.label ?? trace.label,
    color: style.color ?? trace.color,
    kind,
    isStacked,
    isSolid: isSolidKind(kind, isStacked),
    isRight,
    isMirrored: style.mirror,
    isHidden: style.hidden,
    isUnlisted: style.legend === false,
    joinGaps: style['join-gaps'],
    numbers: {
      unit,
      format,
      factor,
      axisFormat: factor === 1 ? format : formatFor(axis, axisUnit),
      hasThresholds: !isRight && factor === 1 && unit === (axis.unit ?? unit),
    },
  };
}

export function restyle(
  traces: readonly Trace[],
  origins: readonly Origin[],
  options: Options,
): Trace[] {
  const rules = (options.overrides ?? []).map((override) => ({
    override,
    pattern: override.match === undefined ? undefined : compilePattern(override.match),
  }));
  const all = traces.map((trace, index): Styled => {
    const origin = origins[index] ?? { input: {} };
    return { trace, style: styleOf(trace, origin, rules), written: origin.unit };
  });
  // An axis without a unit of its own takes the first that its series have.
  const [left, right] = [false, true].map(
    (isRight) =>
      axisOptions(options, isRight).unit ??
      all
        .filter(({ style }) => (style.axis === 'right') === isRight)
        .flatMap(({ style, written }) => style.unit ?? written ?? [])[0],
  );
  return all.map((each) => applyStyle(each, each.style.axis === 'right' ? right : left, options));
}

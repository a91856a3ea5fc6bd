import { branchFor, jsonType, type Shape, shapeOfKey } from '../../schema/shape.ts';
import { History } from '../formats/history.ts';
import { lastNumber } from '../formats/number.ts';
import { isRecord } from '../formats/record.ts';
import { toDuration } from '../formats/time.ts';
import { readNumbers } from '../formats/values/unit-converter.ts';
import { conversionFactor, scaleBy } from '../formats/values/units.ts';
import { clamp } from '../screen/rect.ts';
import { resolveColor, resolveStyle, styleWords } from '../screen/style-words.ts';
import { StyledText, toText } from '../screen/text.ts';
import type { Scope } from './binding.ts';
import { unmarkCell } from './field-access.ts';
import type { Thresholds } from './resolved-options.ts';

/**
 * Coerces a bound value to its option's type, falling back to the option's default. Validation
 * cannot see live data, so this is what guarantees the types of a widget's options.
 */
export function coerce(value: unknown, shape: Shape, scope: Scope): unknown {
  // Only a plugin can pass a function, and only for a per-item option.
  if (typeof value === 'function' && shape['x-offers']) {
    return (...args: unknown[]) =>
      coerce(value(...args), { ...shape, 'x-offers': undefined }, scope);
  }
  const converted =
    convert(value ?? null, shape, scope) ?? convert(shape.default ?? null, shape, scope);
  return shape['x-offers'] && converted !== undefined ? () => converted : converted;
}

/** Whether coercing to this shape can resolve a theme colour. */
export function usesTheme(shape: Shape): boolean {
  const role = shape['x-role'];
  if (role === 'style' || role === 'color') return true;
  const { anyOf = [], items, properties = {}, additionalProperties: others } = shape;
  const inner = [...anyOf, items, others, ...Object.values(properties)];
  return inner.some((child) => typeof child === 'object' && usesTheme(child));
}

function convert(value: unknown, shape: Shape, scope: Scope): unknown {
  if (value === null) return undefined;
  switch (shape['x-role']) {
    case 'action':
      // Data never becomes an action: it could name a command.
      return undefined;
    case 'tracked':
      return { value, history: new History() };
    case 'string':
      return toText(value);
    case 'text':
      return value instanceof StyledText ? value : toText(value);
    case 'style':
      // Data may set a style, but not a link.
      return resolveStyle(toText(value).replace(/link:.*/s, ''), scope.palette);
    case 'color':
      return resolveColor(toText(value).trim(), scope.palette);
    case 'thresholds':
      return isRecord(value) ? thresholds(value, scope) : undefined;
    case 'duration':
      return toDuration(value) ?? convertPlain(toText(value), shape, scope);
    default:
      return convertPlain(value, shape, scope);
  }
}

const LEVELS = [
  { level: 'error', words: ['error', 'red', 'bright-red'], mark: '!!' },
  { level: 'warning', words: ['warning', 'yellow', 'bright-yellow'], mark: '!' },
] as const;

function stepOf(from: number, style: string, { palette }: Scope): Thresholds[number] {
  const named = styleWords(style).map((word) => word.replace(/^bg:/, ''));
  const { level, mark } =
    LEVELS.find(({ words }) => words.some((word) => named.includes(word))) ?? {};
  return {
    from,
    style: resolveStyle(style, palette),
    level,
    mark: palette.isStark ? mark : undefined,
  };
}

/** The thresholds that were written with a unit. Data cannot imitate an entry. */
const thresholdsWithUnit = new WeakMap<object, Thresholds>();

function thresholds(styles: Readonly<Record<string, unknown>>, scope: Scope): Thresholds {
  const { values, unit } = readNumbers(Object.keys(styles), { decimal: '.' });
  const steps = Object.values(styles)
    .map((words, index) => stepOf(values[index] ?? Number.NaN, toText(words), scope))
    .filter(({ from }) => !Number.isNaN(from))
    .sort((a, b) => a.from - b.from);
  if (unit === undefined) return steps;
  const withUnit = steps.map((step) => ({ ...step, unit }));
  thresholdsWithUnit.set(withUnit, withUnit);
  return withUnit;
}

/** Converts thresholds such as `2s` to the `unit` option beside them, which the numbers are in. */
function alignThresholds(options: Record<string, unknown>): Record<string, unknown> {
  const { thresholds: written, unit } = options;
  const steps = Array.isArray(written) ? thresholdsWithUnit.get(written) : undefined;
  if (!steps || typeof unit !== 'string') return options;
  const factor = conversionFactor(steps[0]?.unit ?? '', unit.trim());
  if (factor === undefined) return options;
  const converted = steps.map((step) => ({ ...step, from: scaleBy(step.from, factor), unit }));
  return { ...options, thresholds: converted };
}

function convertPlain(value: unknown, shape: Shape, scope: Scope): unknown {
  if (shape.anyOf) {
    const fitting = branchFor(shape, jsonType(unmarkCell(value)));
    const branch = fitting === shape ? shape.anyOf[0] : fitting;
    return branch && convert(value, branch, scope);
  }
  const converted = convertType(value, shape, scope);
  if (shape.enum && !shape.enum.includes(converted)) return undefined;
  return shape.pattern && !new RegExp(shape.pattern).test(String(converted))
    ? undefined
    : converted;
}

function convertType(value: unknown, shape: Shape, scope: Scope): unknown {
  switch (shape.type) {
    case 'string':
      return toText(value);
    case 'boolean':
      return value !== 'false' && Boolean(value);
    case 'number':
    case 'integer': {
      const number = lastNumber(value, scope.decimal);
      if (number === null) return undefined;
      const exact = shape.type === 'integer' ? Math.round(number) : number;
      return clamp(exact, shape.minimum ?? -Infinity, shape.maximum ?? Infinity);
    }
    case 'array': {
      if (!Array.isArray(value)) return undefined;
      const items = value.map((item) => coerce(item, shape.items ?? {}, scope));
      return compactList(items, shape);
    }
    case 'object':
      return isRecord(value) ? convertRecord(value, shape, scope) : undefined;
    default:
      return value;
  }
}

function convertRecord(
  value: Readonly<Record<string, unknown>>,
  shape: Shape,
  scope: Scope,
): unknown {
  if (!shape.properties && !shape.additionalProperties) return value;
  const keys = new Set([...Object.keys(value), ...Object.keys(shape.properties ?? {})]);
  const entries = [...keys].flatMap((key): [string, unknown][] => {
    const inner = shapeOfKey(shape, key);
    const own = Object.hasOwn(value, key) ? value[key] : null;
    // A source is never taken from data: it could name a command.
    return inner && inner['x-role'] !== 'source' ? [[key, coerce(own, inner, scope)]] : [];
  });
  const record = compactRecord(entries);
  return shape.required?.some((key) => record[key] === undefined) ? undefined : record;
}

/**
 * Drops undefined items and applies `maxItems`. Returns undefined if fewer than `minItems` remain.
 */
export function compactList(items: readonly unknown[], shape: Shape): unknown[] | undefined {
  const kept = items.filter((item) => item !== undefined).slice(0, shape.maxItems);
  return kept.length >= (shape.minItems ?? 0) ? kept : undefined;
}

/** Builds a map of options, without those that are undefined and with its thresholds in its unit. */
export function compactRecord(entries: readonly [string, unknown][]): Record<string, unknown> {
  return alignThresholds(Object.fromEntries(entries.filter(([, value]) => value !== undefined)));
}

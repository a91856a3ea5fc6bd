import { messageOf } from '../formats/data-error.ts';
import { findUnitFormat, unitReadsClock } from '../formats/format-unit.ts';
import { zoneOffset } from '../formats/time-zone.ts';
import { loneAmount } from '../formats/values/compare.ts';
import { toText } from '../screen/text.ts';
import { type Binding, constant, derive, readsOf } from './binding.ts';
import type { Reporter } from './diagnostic.ts';
import { keepMissing, missingCount, readPath, unmarkCell } from './field-access.ts';
import { FORMATTERS, type Formatter } from './formatters.ts';
import { describeUnknownUnit } from './number-formatters.ts';
import { OPERATORS } from './operators.ts';
import { type Expression, parseExpression } from './parse.ts';
import { describeUnknownZone } from './suggestions.ts';
import { datePatternHint } from './syntax-hints.ts';

/**
 * Resolves the start of a path such as `sys.cpu.percent`. Returns a binding for its first `length`
 * names, and reports an error if they are unknown.
 */
export type NameResolver = (
  path: readonly string[],
  source: string,
) => { binding: Binding; length: number };

/** Callbacks that resolve an expression's names and formatters, and report its errors. */
export interface ExpressionContext {
  readonly resolveName: NameResolver;
  readonly report: Reporter;
  /** Finds a formatter by name. Reports an error and returns undefined if there is none. */
  formatter(name: string): Formatter | undefined;
}

interface Compiler extends ExpressionContext {
  readonly source: string;
}

const NULL_BINDING = constant(null);

/** Turns an expression into closures. No text is ever run as code. */
export function compileExpression(source: string, context: ExpressionContext): Binding {
  try {
    const expression = parseExpression(source);
    const { reads, evaluate } = compile(expression, { ...context, source });
    const mayBeNull = isConditional(expression);
    return {
      reads,
      evaluate(scope) {
        const missedBefore = missingCount();
        const value = evaluate(scope) ?? null;
        if (value !== null || mayBeNull) keepMissing(missedBefore);
        if (value === null) scope.onNull?.(source.trim(), reads);
        return value;
      },
    };
  } catch (error) {
    context.report({ message: messageOf(error), fragment: source.trim() || '${{' });
    return NULL_BINDING;
  }
}

/** Whether an expression tests its data, and so expects that a field may be missing. */
function isConditional(expression: Expression): boolean {
  if (expression.kind === 'binary') return ['&&', '||', '??'].includes(expression.operator);
  return expression.kind === 'choice';
}

/** The names in `a.b['c']`, if that is all that the expression is. */
function pathOf(expression: Expression): string[] | undefined {
  if (expression.kind === 'name') return [expression.name];
  if (expression.kind !== 'field' || expression.key.kind !== 'literal') return undefined;
  const start = pathOf(expression.of);
  return start && [...start, toText(expression.key.value)];
}

function compile(expression: Expression, compiler: Compiler): Binding {
  const part = (inner: Expression): Binding => compile(inner, compiler);
  switch (expression.kind) {
    case 'literal':
      return constant(expression.value);
    case 'name':
      return compilePath([expression.name], compiler);
    case 'field': {
      const path = pathOf(expression);
      if (path) return compilePath(path, compiler);
      const [of, key] = [part(expression.of), part(expression.key)];
      return {
        reads: readsOf([of, key]),
        evaluate: (scope) => readPath(of.evaluate(scope), [toText(key.evaluate(scope))]),
      };
    }
    case 'list': {
      const items = expression.items.map(part);
      return {
        reads: readsOf(items),
        evaluate: (scope) => items.map((item) => item.evaluate(scope)),
      };
    }
    case 'unary': {
      const of = part(expression.of);
      if (expression.operator === '!') return derive(of, (value) => !value);
      return derive(of, (value, { decimal }) =>
        OPERATORS[expression.operator]?.(0, value, decimal),
      );
    }
    case 'binary':
      warnTextAddition(expression, compiler);
      return compileBinary(expression.operator, part(expression.left), part(expression.right));
    case 'choice': {
      const [test, yes, no] = [part(expression.test), part(expression.yes), part(expression.no)];
      return {
        reads: readsOf([test, yes, no]),
        evaluate: (scope) => (test.evaluate(scope) ? yes : no).evaluate(scope),
      };
    }
    case 'pipe':
      checkDateArguments(expression, compiler);
      checkUnitArgument(expression, compiler);
      return compilePipe(part(expression.of), expression, expression.args.map(part), compiler);
  }
}

function compilePath(path: readonly string[], { resolveName, source }: Compiler): Binding {
  const { binding, length } = resolveName(path, source);
  const rest = path.slice(length);
  return rest.length === 0 ? binding : derive(binding, (value) => readPath(value, rest));
}

function compileBinary(operator: string, left: Binding, right: Binding): Binding {
  const reads = readsOf([left, right]);
  if (operator === '&&') {
    return { reads, evaluate: (scope) => left.evaluate(scope) && right.evaluate(scope) };
  }
  if (operator === '||') {
    return { reads, evaluate: (scope) => left.evaluate(scope) || right.evaluate(scope) };
  }
  if (operator === '??') {
    return {
      reads: [...left.reads.map((read) => ({ ...read, hasFallback: true })), ...right.reads],
      evaluate: (scope) => left.evaluate(scope) ?? right.evaluate(scope),
    };
  }
  const operate = OPERATORS[operator];
  if (!operate) throw new Error(`bindings have no operator ${operator}`);
  return {
    reads,
    evaluate: (scope) => operate(left.evaluate(scope), right.evaluate(scope), scope.decimal),
  };
}

function warnTextAddition(expression: Expression & { kind: 'binary' }, { report }: Compiler): void {
  const isWords = (side: Expression): boolean =>
    side.kind === 'literal' &&
    typeof side.value === 'string' &&
    loneAmount(side.value, '.') === null;
  if (expression.operator === '+' && [expression.left, expression.right].some(isWords)) {
    const message = '+ adds numbers and never joins text: write "${{ a }} and ${{ b }}"';
    report({ message, fragment: '+', isWarning: true });
  }
}

function checkDateArguments(pipe: Expression & { kind: 'pipe' }, { report }: Compiler): void {
  const [pattern, zone] = pipe.args;
  if (pipe.formatter !== 'date') return;
  const name = zone?.kind === 'literal' ? toText(zone.value) : '';
  if (!zoneOffset(name)) report({ message: describeUnknownZone(name), fragment: name });
  if (pattern?.kind !== 'literal') return;
  const fragment = toText(pattern.value);
  const message = datePatternHint(fragment);
  if (message) report({ message, fragment, isWarning: true });
}

function checkUnitArgument(pipe: Expression & { kind: 'pipe' }, compiler: Compiler): void {
  const [id] = pipe.args;
  if (pipe.formatter !== 'unit' || id?.kind !== 'literal') return;
  // A plugin's `unit` replaces ours, and has ids of its own.
  if (compiler.formatter('unit') !== FORMATTERS.get('unit')) return;
  const fragment = toText(id.value);
  if (!findUnitFormat(fragment))
    compiler.report({ message: describeUnknownUnit(fragment), fragment });
}

/** Whether a pipe names a unit such as `dateTimeFromNow`. */
function hasClockUnit({ formatter, args: [id] }: Expression & { kind: 'pipe' }): boolean {
  return formatter === 'unit' && id?.kind === 'literal' && unitReadsClock(toText(id.value));
}

function compilePipe(
  of: Binding,
  pipe: Expression & { kind: 'pipe' },
  args: Binding[],
  compiler: Compiler,
): Binding {
  const name = pipe.formatter;
  const { report } = compiler;
  const formatter = compiler.formatter(name);
  if (!formatter) return of;
  const needed = formatter.args.filter((arg) => !arg.endsWith('?'));
  if (args.length < needed.length || args.length > formatter.args.length) {
    const usage = formatter.args.length > 0 ? `${name}(${formatter.args.join(', ')})` : name;
    report({ message: `wrong number of arguments: write ${usage}`, fragment: name });
  }
  const isBuiltIn = FORMATTERS.get(name) === formatter;
  return {
    reads: [
      ...readsOf([of, ...args]),
      ...(formatter.readsClock || hasClockUnit(pipe) ? [{ key: 'now' }] : []),
    ],
    evaluate(scope) {
      const value = of.evaluate(scope) ?? null;
      if (value === null) return name === 'json' ? 'null' : null;
      const values = args.map((arg) => arg.evaluate(scope));
      return formatter.apply(isBuiltIn ? value : unmarkCell(value), values, scope);
    },
  };
}

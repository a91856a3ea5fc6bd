import { messageOf } from '../formats/data-error.ts';
import { toNumber } from '../formats/number.ts';
import { field } from '../formats/record.ts';
import { toText } from '../screen/text.ts';
import { type Binding, constant, derive, readsOf } from './binding.ts';
import type { Formatter } from './formatters.ts';
import { datePatternAdvice } from './habits.ts';
import type { Complain } from './mistake.ts';
import { OPERATORS } from './operators.ts';
import { type Expression, parseExpression } from './parse.ts';

/**
 * Says what a path such as `sys.cpu.percent` starts from. It gives a binding for the first `length`
 * names of the path, having complained if they mean nothing.
 */
export type Lookup = (
  path: readonly string[],
  source: string,
) => { binding: Binding; length: number };

/** What the words in an expression mean, and whom to tell of those that mean nothing. */
export interface Meanings {
  readonly lookup: Lookup;
  readonly complain: Complain;
  /** Having complained, if there is none of that name. */
  formatter(name: string): Formatter | undefined;
}

interface Compiler extends Meanings {
  readonly source: string;
}

const NOTHING = constant(null);

/** Turns an expression into closures. No text is ever run as code. */
export function compileExpression(source: string, meanings: Meanings): Binding {
  try {
    const { reads, evaluate } = compile(parseExpression(source), { ...meanings, source });
    return {
      reads,
      evaluate(scope) {
        const value = evaluate(scope) ?? null;
        if (value === null) scope.onNull?.(source.trim(), reads);
        return value;
      },
    };
  } catch (error) {
    meanings.complain({ message: messageOf(error), fragment: source.trim() || '${{' });
    return NOTHING;
  }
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
        evaluate: (scope) => field(of.evaluate(scope), toText(key.evaluate(scope))),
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
      warnOfJoining(expression, compiler);
      return compileBinary(expression.operator, part(expression.left), part(expression.right));
    case 'choice': {
      const [test, yes, no] = [part(expression.test), part(expression.yes), part(expression.no)];
      return {
        reads: readsOf([test, yes, no]),
        evaluate: (scope) => (test.evaluate(scope) ? yes : no).evaluate(scope),
      };
    }
    case 'pipe':
      warnOfDatePattern(expression, compiler);
      return compilePipe(
        part(expression.of),
        expression.formatter,
        expression.args.map(part),
        compiler,
      );
  }
}

function compilePath(path: readonly string[], { lookup, source }: Compiler): Binding {
  const { binding, length } = lookup(path, source);
  const rest = path.slice(length);
  return rest.length === 0
    ? binding
    : derive(binding, (value) => rest.reduce<unknown>(field, value));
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
  const work = OPERATORS[operator];
  if (!work) throw new Error(`bindings have no operator ${operator}`);
  return {
    reads,
    evaluate: (scope) => work(left.evaluate(scope), right.evaluate(scope), scope.decimal),
  };
}

function warnOfJoining(expression: Expression & { kind: 'binary' }, { complain }: Compiler): void {
  const isWords = (side: Expression): boolean =>
    side.kind === 'literal' && typeof side.value === 'string' && toNumber(side.value, '.') === null;
  if (expression.operator === '+' && [expression.left, expression.right].some(isWords)) {
    const message = '+ adds numbers and never joins text: write "${{ a }} and ${{ b }}"';
    complain({ message, fragment: '+', isWarning: true });
  }
}

function warnOfDatePattern(pipe: Expression & { kind: 'pipe' }, { complain }: Compiler): void {
  const [pattern] = pipe.args;
  if (pipe.formatter !== 'date' || pattern?.kind !== 'literal') return;
  const fragment = toText(pattern.value);
  const message = datePatternAdvice(fragment);
  if (message) complain({ message, fragment, isWarning: true });
}

function compilePipe(of: Binding, name: string, args: Binding[], compiler: Compiler): Binding {
  const { complain } = compiler;
  const formatter = compiler.formatter(name);
  if (!formatter) return of;
  const needed = formatter.args.filter((arg) => !arg.endsWith('?'));
  if (args.length < needed.length || args.length > formatter.args.length) {
    const usage = formatter.args.length > 0 ? `${name}(${formatter.args.join(', ')})` : name;
    complain({ message: `wrong number of arguments: write ${usage}`, fragment: name });
  }
  return {
    reads: [...readsOf([of, ...args]), ...(formatter.readsClock ? [{ key: 'now' }] : [])],
    evaluate(scope) {
      const value = of.evaluate(scope) ?? null;
      if (value === null) return name === 'json' ? 'null' : null;
      const values = args.map((arg) => arg.evaluate(scope));
      return formatter.apply(value, values, scope);
    },
  };
}

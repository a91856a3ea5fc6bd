import jsep from 'jsep';
import { functionHint, NO_CALLS, syntaxHint } from './syntax-hints.ts';

export type Expression =
  | { readonly kind: 'literal'; readonly value: unknown }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'field'; readonly of: Expression; readonly key: Expression }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  | { readonly kind: 'unary'; readonly operator: string; readonly of: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: string;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'choice';
      readonly test: Expression;
      readonly yes: Expression;
      readonly no: Expression;
    }
  | {
      readonly kind: 'pipe';
      readonly of: Expression;
      readonly formatter: string;
      readonly args: readonly Expression[];
    };

const MAX_LENGTH = 4000;

for (const operator of ['^', '&', '<<', '>>', '>>>']) jsep.removeBinaryOp(operator);
jsep.removeUnaryOp('~');
jsep.addBinaryOp('|', 0.5);

/**
 * A node for parentheses. jsep drops them, but they decide which part of a `?:` a pipe belongs to.
 */
interface Group extends jsep.Expression {
  type: 'Group';
  inner: jsep.Expression;
}

jsep.hooks.add('gobble-token', function markGroup(env) {
  if (this.char !== '(') return;
  const inner = this.gobbleGroup();
  if (!inner) this.throwError('Empty parentheses');
  env.node = this.gobbleTokenProperty({ type: 'Group', inner });
});

/** Parses the text between `${{` and `}}`. Throws an Error whose message is for the user. */
export function parseExpression(source: string): Expression {
  if (source.trim() === '') throw new Error('this binding is empty');
  if (source.length > MAX_LENGTH)
    throw new Error(`a binding can be at most ${MAX_LENGTH} characters`);
  let node: jsep.Expression;
  try {
    node = jsep(source);
  } catch (error) {
    throw new Error(`cannot read this binding: ${syntaxHint(source) ?? explain(error)}`);
  }
  const hint = node.type === 'Compound' && syntaxHint(source);
  if (hint) throw new Error(`cannot read this binding: ${hint}`);
  return convert(node);
}

function explain(error: unknown): string {
  if (error instanceof RangeError) return 'it is nested too deeply';
  const reason = error instanceof Error ? error.message.replace(/ at character \d+$/, '') : '';
  if (reason === 'Unexpected "="') return 'to compare, write ==';
  if (reason.startsWith('Expected expression after |')) return 'a formatter should follow the |';
  return reason.charAt(0).toLowerCase() + reason.slice(1);
}

function describeCall({ callee }: jsep.CallExpression): string {
  const named = callee as jsep.CoreExpression;
  const { name } = named.type === 'MemberExpression' ? named.property : named;
  const hint = functionHint(String(name));
  return hint ? `bindings have no functions; ${hint}` : NO_CALLS;
}

function convert(untyped: jsep.Expression | null): Expression {
  const node = untyped as jsep.CoreExpression | Group | null;
  switch (node?.type) {
    case 'Group':
      return convert(node.inner);
    case 'Literal':
      // A literal that overflows becomes null, as the result of arithmetic does.
      return { kind: 'literal', value: node.value === Infinity ? null : node.value };
    case 'Identifier':
      return { kind: 'name', name: node.name };
    case 'ArrayExpression':
      return { kind: 'list', items: node.elements.map(convert) };
    case 'UnaryExpression':
      return { kind: 'unary', operator: node.operator, of: convert(node.argument) };
    case 'MemberExpression': {
      const name: Expression = { kind: 'literal', value: node.property.name };
      const key = node.computed ? convert(node.property) : name;
      return { kind: 'field', of: convert(node.object), key };
    }
    case 'BinaryExpression': {
      const { operator, left, right } = node;
      if (operator === '|') return pipe(convert(left), right);
      return { kind: 'binary', operator, left: convert(left), right: convert(right) };
    }
    case 'ConditionalExpression':
      return choice(node);
    case 'CallExpression':
      throw new Error(describeCall(node));
    default:
      throw new Error('cannot read this binding: an operator is missing, such as && or +');
  }
}

function pipe(of: Expression, untyped: jsep.Expression): Expression {
  const node = untyped as jsep.CoreExpression;
  const [callee, args] =
    node.type === 'CallExpression' ? [node.callee, node.arguments] : [node, []];
  if (callee.type !== 'Identifier') {
    throw new Error(
      'only a formatter can follow a |. To go on from its result, use parentheses: (x | length) > 0',
    );
  }
  return { kind: 'pipe', of, formatter: String(callee.name), args: args.map(convert) };
}

/** A pipe has the lowest precedence: `a ? b : c | f` formats whichever branch is taken. */
function choice(node: jsep.ConditionalExpression): Expression {
  const [test, yes] = [convert(node.test), convert(node.consequent)];
  const countPipes = (untyped: jsep.Expression): number => {
    const last = untyped as jsep.CoreExpression;
    if (last.type === 'BinaryExpression' && last.operator === '|') return 1 + countPipes(last.left);
    return last.type === 'ConditionalExpression' ? countPipes(last.alternate) : 0;
  };
  const hoist = (no: Expression, pipes: number): Expression =>
    no.kind === 'pipe' && pipes > 0
      ? { ...no, of: hoist(no.of, pipes - 1) }
      : { kind: 'choice', test, yes, no };
  return hoist(convert(node.alternate), countPipes(node.alternate));
}

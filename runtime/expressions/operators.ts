import { type Decimal, toNumber } from '../formats/number.ts';
import { toText } from '../screen/text.ts';

type Operator = (left: unknown, right: unknown, decimal?: Decimal) => unknown;

function arithmetic(operate: (left: number, right: number) => number): Operator {
  return (left, right, decimal) => {
    const [a, b] = [toNumber(left, decimal), toNumber(right, decimal)];
    return a === null || b === null ? null : toNumber(operate(a, b));
  };
}

/**
 * Compares as numbers if both sides parse as one, else as text if both are text. Otherwise the
 * result is false.
 */
function ordering(holds: (difference: number) => boolean): Operator {
  return (left, right, decimal) => {
    const [a, b] = [toNumber(left, decimal), toNumber(right, decimal)];
    if (a !== null && b !== null) return holds(a - b);
    if (typeof left !== 'string' || typeof right !== 'string') return false;
    return holds(left < right ? -1 : Number(left > right));
  };
}

function isSame(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  const areObjects = typeof left === 'object' && typeof right === 'object';
  return areObjects && toText(left) === toText(right);
}

/**
 * Parses the other side when one is a number, because cells are text: `row.pid == 1`. Two strings
 * compare as text.
 */
function isEqual(left: unknown, right: unknown, decimal?: Decimal): boolean {
  if (typeof left !== 'number' && typeof right !== 'number') return isSame(left, right);
  return toNumber(left, decimal) === toNumber(right, decimal);
}

export const OPERATORS: Readonly<Record<string, Operator>> = {
  '+': arithmetic((a, b) => a + b),
  '-': arithmetic((a, b) => a - b),
  '*': arithmetic((a, b) => a * b),
  '/': arithmetic((a, b) => a / b),
  '%': arithmetic((a, b) => a % b),
  '**': arithmetic((a, b) => a ** b),
  '<': ordering((difference) => difference < 0),
  '<=': ordering((difference) => difference <= 0),
  '>': ordering((difference) => difference > 0),
  '>=': ordering((difference) => difference >= 0),
  '==': isEqual,
  '!=': (left, right, decimal) => !isEqual(left, right, decimal),
  '===': isSame,
  '!==': (left, right) => !isSame(left, right),
};

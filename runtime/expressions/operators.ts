import { type Decimal, toNumber } from '../formats/number.ts';
import { compareValues, eachAlone, inOneUnit, loneAmount } from '../formats/values/compare.ts';
import { readQuantity } from '../formats/values/quantity.ts';
import { conversionFactor } from '../formats/values/units.ts';
import { toText } from '../screen/text.ts';
import { unmarkCell } from './field-access.ts';

type Operator = (left: unknown, right: unknown, decimal?: Decimal) => unknown;

type Operands = (
  left: unknown,
  right: unknown,
  decimal?: Decimal,
) => readonly [number, number] | undefined;

/** `1.2s / 900ms` is a ratio in one unit, and `100MB / 2s` a rate in two. */
const ratioOperands: Operands = (left, right, decimal) => {
  const [from, to] = [left, right].map((side) => readQuantity(side, decimal)?.unit);
  const isAlike = from && to && conversionFactor(from, to) !== undefined;
  return (isAlike ? inOneUnit : eachAlone)(left, right, decimal);
};

const isPlainNumber = (value: unknown): value is number => Number.isFinite(value);

function arithmetic(
  operands: Operands,
  operate: (left: number, right: number) => number,
): Operator {
  return (left, right, decimal) => {
    if (isPlainNumber(left) && isPlainNumber(right)) return toNumber(operate(left + 0, right + 0));
    const both = operands(left, right, decimal);
    return both ? toNumber(operate(both[0], both[1])) : null;
  };
}

/** Values that have no order, such as a number and a word, make every comparison false. */
function ordering(holds: (difference: number) => boolean): Operator {
  return (left, right, decimal) => holds(compareValues(left, right, decimal));
}

function isSame(left: unknown, right: unknown): boolean {
  if (unmarkCell(left) === unmarkCell(right)) return true;
  const areObjects = typeof left === 'object' && typeof right === 'object';
  return areObjects && toText(left) === toText(right);
}

/**
 * Parses the other side when one is a number, because cells are text: `row.pid == 1`. Two strings
 * compare as text.
 */
function isEqual(left: unknown, right: unknown, decimal?: Decimal): boolean {
  if (typeof left !== 'number' && typeof right !== 'number') return isSame(left, right);
  return loneAmount(left, decimal) === loneAmount(right, decimal);
}

export const OPERATORS: Readonly<Record<string, Operator>> = {
  '+': arithmetic(inOneUnit, (a, b) => a + b),
  '-': arithmetic(inOneUnit, (a, b) => a - b),
  '*': arithmetic(eachAlone, (a, b) => a * b),
  '/': arithmetic(ratioOperands, (a, b) => a / b),
  '%': arithmetic(ratioOperands, (a, b) => a % b),
  '**': arithmetic(eachAlone, (a, b) => a ** b),
  '<': ordering((difference) => difference < 0),
  '<=': ordering((difference) => difference <= 0),
  '>': ordering((difference) => difference > 0),
  '>=': ordering((difference) => difference >= 0),
  '==': isEqual,
  '!=': (left, right, decimal) => !isEqual(left, right, decimal),
  '===': isSame,
  '!==': (left, right) => !isSame(left, right),
};

/** The formatters that round or write one number. */
import { DataError } from '../formats/data-error.ts';
import * as quantity from '../formats/format-number.ts';
import { findUnitFormat, unitFormats, unitReadsClock } from '../formats/format-unit.ts';
import type { Decimal } from '../formats/number.ts';
import { loneAmount } from '../formats/values/compare.ts';
import { readQuantity } from '../formats/values/quantity.ts';
import { conversionFactor } from '../formats/values/units.ts';
import { toText } from '../screen/text.ts';
import { clampedInteger, type Formatter } from './formatter.ts';
import { describeUnknown } from './suggestions.ts';

function numberFormatter(
  description: string,
  format: (n: number, decimals?: number) => unknown,
): Formatter {
  return {
    args: ['decimals?'],
    description,
    apply(value, [decimals], { decimal }) {
      const number = loneAmount(value, decimal);
      return number === null ? null : format(number, clampedInteger(decimals, 0, 20));
    },
  };
}

function mathFormatter(description: string, compute: (n: number) => number): Formatter {
  // Adding 0 turns -0 into 0.
  return { ...numberFormatter(description, (number) => compute(number) + 0), args: [] };
}

/** A value's amount in `unit`, if it is written in one that converts to that. */
function amountIn(unit: string, value: unknown, decimal: Decimal | undefined): number | null {
  const read = readQuantity(value, decimal);
  if (!read) return null;
  const factor = conversionFactor(read.unit ?? unit, unit);
  return factor === undefined ? loneAmount(value, decimal) : read.amount * factor;
}

export function describeUnknownUnit(id: string): string {
  return describeUnknown('unit', id, unitFormats().keys());
}

export const NUMBER_FORMATTERS: Readonly<Record<string, Formatter>> = {
  round: numberFormatter('Rounds a number, and leaves it a number.', quantity.round),
  floor: mathFormatter('Rounds down to a whole number.', Math.floor),
  ceil: mathFormatter('Rounds up to a whole number.', Math.ceil),
  abs: mathFormatter("Drops a number's sign.", Math.abs),
  fixed: numberFormatter('Writes exactly that many decimals: `2.50`.', (number, decimals = 0) =>
    quantity.formatFixed(number, decimals),
  ),
  number: numberFormatter('Groups thousands: `1,234.5`.', quantity.formatNumber),
  percent: numberFormatter('Writes 42 as `42%`. It does not multiply.', (number, decimals) => {
    const text =
      decimals === undefined ? quantity.round(number, 1) : quantity.formatFixed(number, decimals);
    return `${text}%`;
  }),
  bytes: numberFormatter('Scales by 1024: `1.5 GiB`.', quantity.formatBytes),
  si: numberFormatter('Scales by 1000: `1.5k`.', quantity.formatSi),
  duration: {
    args: [],
    description: 'Writes seconds as `3d 4h`, `5m 2s` or `250ms`.',
    apply(value, _, { decimal }) {
      const seconds = amountIn('s', value, decimal);
      return seconds === null ? null : quantity.formatDuration(seconds);
    },
  },
  unit: {
    args: ['id', 'decimals?'],
    description: "Scales by one of [Grafana's units](#unit-ids): `unit('Bps')` writes `1.54 kB/s`.",
    apply(value, [arg, decimals], scope) {
      const { decimal } = scope;
      const id = toText(arg);
      const format = findUnitFormat(id);
      if (!format) throw new DataError(describeUnknownUnit(id));
      const now = unitReadsClock(id) ? Number(scope.read('now')) * 1000 : undefined;
      const isTime = /^[nµm]?s$/.test(id);
      const number = isTime ? amountIn(id, value, decimal) : loneAmount(value, decimal);
      return number === null ? null : format(number, clampedInteger(decimals, 0, 20), now);
    },
  },
};

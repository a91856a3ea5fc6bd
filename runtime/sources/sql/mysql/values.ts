/** Reads the values that mysql2 gives for each type. */
import mysql from 'mysql2';
import { readBytes, readClock, readFlag, readJsonCell, readNumber } from '../cells.ts';
import type { Parameter } from '../query/statement.ts';
import type { Field } from '../rows.ts';

const { Types, TypedParameter } = mysql;

type Reader = Omit<Field<unknown>, 'name'>;

const FLOAT_DIGITS = [6, 7, 8, 9];

/** The shortest decimal that is the same 32-bit float: 0.1, not 0.10000000149. */
function readSingle(cell: unknown): unknown {
  const rounded = FLOAT_DIGITS.map((digits) => Number(Number(cell).toPrecision(digits)));
  return rounded.find((number) => Math.fround(number) === cell) ?? cell;
}

function readBits(cell: unknown): unknown {
  return Buffer.isBuffer(cell) ? readNumber(String(BigInt(`0x0${cell.toString('hex')}`))) : cell;
}

function readerOf({ columnType, columnLength, extendedFormat }: mysql.FieldPacket): Reader {
  if (columnType === Types.JSON || extendedFormat === 'json')
    return { read: (cell) => readJsonCell(String(cell)) };
  // BOOLEAN is another name for TINYINT(1).
  if (columnType === Types.TINY && columnLength === 1) return { read: readFlag };
  switch (columnType) {
    case Types.BIT:
      if (columnLength === 1) return { read: (cell) => readFlag(readBits(cell)) };
      return { type: 'number', read: readBits };
    case Types.TINY:
    case Types.SHORT:
    case Types.INT24:
    case Types.LONG:
    case Types.DOUBLE:
      return { type: 'number', read: Number };
    case Types.FLOAT:
      return { type: 'number', read: readSingle };
    case Types.LONGLONG:
    case Types.DECIMAL:
    case Types.NEWDECIMAL:
      return { type: 'number', read: (cell) => readNumber(String(cell)) };
    case Types.DATE:
    case Types.DATETIME:
    case Types.TIMESTAMP:
      return {
        type: 'time',
        read: (cell) =>
          String(cell)
            .replace(' ', 'T')
            .replace(/(\.\d*[1-9])0+$|\.0+$/, '$1'),
      };
    case Types.TIME:
      return {
        type: 'number',
        unit: 's',
        isInterval: true,
        read: (cell) => readClock(String(cell)),
      };
    default:
      return { read: (cell) => (Buffer.isBuffer(cell) ? readBytes(cell) : cell) };
  }
}

export function toField(packet: mysql.FieldPacket): Field<unknown> {
  return { name: packet.name, ...readerOf(packet) };
}

export function isTimestamp(packet: mysql.FieldPacket | undefined): boolean {
  return packet?.columnType === Types.TIMESTAMP;
}

/**
 * mysql2 would send a whole number as a double, which `limit` refuses. A long one goes as text: a
 * column of text would be compared with a number as doubles, and match its neighbours too.
 */
export function toValue(parameter: Parameter): mysql.ExecuteValues {
  if (typeof parameter === 'bigint') return String(parameter);
  if (typeof parameter === 'number' && Number.isSafeInteger(parameter))
    return TypedParameter.LONGLONG(parameter);
  return typeof parameter === 'object' ? (parameter?.json ?? null) : parameter;
}

/**
 * Gives parameters the types that literals would have in their place. Where the server then refuses
 * the statement for a reason that only parameters have, it is parsed again with that mended.
 */
import pg from 'pg';
import { DataError } from '../../../formats/data-error.ts';
import { field, isRecord } from '../../../formats/record.ts';
import { toText } from '../../../screen/text.ts';
import type { Parameter, Rendered, Statement } from '../query/statement.ts';
import { QueryError } from '../query/tokens.ts';
import { describe, type Parse } from './protocol.ts';
import { OID } from './values.ts';

interface Choices {
  /** `group by f($2)` does not match `select f($1)`, so equal values must be one parameter. */
  readonly sharesEqualValues?: boolean;
  /** A number may be compared with text, or be for a `smallint` argument. */
  readonly infersNumbers?: boolean;
  /** The indexes of those whose type nothing implies, as in `concat($1)`. */
  readonly asText: readonly number[];
}

interface Plan {
  readonly choices: Choices;
  /** The types that the server gave the parameters. */
  readonly inferred?: unknown;
}

export interface Prepared extends Rendered, Parse {
  readonly values: (string | null)[];
}

const MAX_PARAMETERS = 65_535;
const MAX_PLANS = 100;
const INDETERMINATE_TYPE = '42P18';
const GROUPING_ERRORS = ['42803', '42P10'];
const TYPE_ERRORS = ['42883', '42804', '42846', '22P02'];
const TAKES_JSON: readonly unknown[] = [OID.json, OID.jsonb, OID.text, OID.varchar];

function literalType(parameter: Parameter): number {
  if (typeof parameter === 'boolean') return OID.bool;
  if (typeof parameter !== 'number' && typeof parameter !== 'bigint') return 0;
  const size = Math.abs(Number(parameter));
  if (!Number.isInteger(size) || size >= 2 ** 63) return OID.numeric;
  return size < 2 ** 31 ? OID.int4 : OID.int8;
}

function arrayText(value: unknown): string {
  if (Array.isArray(value)) return `{${value.map(arrayText).join(',')}}`;
  if (value === null) return 'NULL';
  const text = typeof value === 'number' ? String(value) : toText(value);
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

function encode(parameter: Parameter, type?: unknown): string | null {
  if (parameter === null) return null;
  if (typeof parameter !== 'object') return String(parameter);
  const { value, json } = parameter;
  return isRecord(value) || TAKES_JSON.includes(type) ? json : arrayText(value);
}

function render(statement: Statement, { choices, inferred }: Plan): Prepared {
  const values: (string | null)[] = [];
  const types: number[] = [];
  const indexes = new Map<string, number>();
  const rendered = statement((parameter) => {
    const key = `${typeof parameter} ${encode(parameter)}`;
    const index = (choices.sharesEqualValues ? indexes.get(key) : undefined) ?? values.length;
    indexes.set(key, index);
    values[index] = encode(parameter, field(inferred, index));
    types[index] = choices.infersNumbers ? 0 : literalType(parameter);
    if (choices.asText.includes(index)) types[index] = literalType(parameter) || OID.text;
    return `$${index + 1}`;
  });
  if (values.length > MAX_PARAMETERS)
    throw new DataError('a query takes at most 65,535 values: for a list, write = any(${{ … }})');
  return { ...rendered, types, values };
}

/** What to try after an error. Undefined if nothing would help. */
function mend(choices: Choices, { code = '', message }: pg.DatabaseError): Choices | undefined {
  const index = Number(/\$(\d+)/.exec(message)?.[1]) - 1;
  if (code === INDETERMINATE_TYPE && index >= 0 && !choices.asText.includes(index))
    return { ...choices, asText: [...choices.asText, index] };
  if (GROUPING_ERRORS.includes(code) && !choices.sharesEqualValues)
    return { ...choices, sharesEqualValues: true, asText: [] };
  if (TYPE_ERRORS.includes(code) && !choices.infersNumbers)
    return { ...choices, infersNumbers: true };
  return undefined;
}

/** The server's error in its own words, at its place in the query. Other errors are returned as they are. */
export function toQueryError(error: unknown, { text, writtenOffset }: Rendered): unknown {
  if (!(error instanceof pg.DatabaseError)) return error;
  const message = [error.message, error.detail, error.hint].filter(Boolean).join('. ');
  // The position counts characters, from 1.
  const before = error.position && [...text].slice(0, Number(error.position) - 1).join('');
  const offset = before === undefined ? undefined : writtenOffset(before.length);
  return new QueryError(message.replaceAll('.. ', '. '), offset);
}

/** Prepares the statements of one connection, and remembers what each needed. */
export class Preparer {
  private readonly plans = new Map<string, Plan>();

  constructor(private readonly client: pg.Client) {}

  async prepare(statement: Statement): Promise<Prepared> {
    const plain = render(statement, { choices: { asText: [] } });
    if (plain.values.length === 0) return plain;
    const key = `${plain.types} ${plain.text}`;
    const plan = this.plans.get(key) ?? (await this.findPlan(statement));
    if (this.plans.size >= MAX_PLANS) this.plans.clear();
    const prepared = render(statement, plan);
    // Which values are equal may change, and with it every parameter's number.
    const isReusable = !plan.choices.sharesEqualValues || plan.choices.asText.length === 0;
    if (isReusable) this.plans.set(key, plan);
    return prepared;
  }

  async findPlan(statement: Statement): Promise<Plan> {
    for (let choices: Choices = { asText: [] }; ; ) {
      const prepared = render(statement, { choices });
      try {
        return { choices, inferred: await describe(this.client, prepared) };
      } catch (error) {
        const next: Choices | undefined =
          error instanceof pg.DatabaseError ? mend(choices, error) : undefined;
        if (!next) throw toQueryError(error, prepared);
        choices = next;
      }
    }
  }

  /** Call after a failure, which may be from a table that has changed. */
  forget(): void {
    this.plans.clear();
  }
}

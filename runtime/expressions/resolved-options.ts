/** The types of options once their bindings are evaluated. */
import type { Static, TSchema } from 'typebox';
import type { PerItemMarker, Role } from '../../schema/shape.ts';
import type { Tracked } from '../formats/history.ts';
import type { Color } from '../screen/color.ts';
import type { Style } from '../screen/style.ts';
import type { Text } from '../screen/text.ts';
import type { Actions } from './actions.ts';
import type { PromQuery } from './promql.ts';
import type { Script } from './shell.ts';
import type { Query } from './sql.ts';

/** Threshold steps, in ascending order of `from`. */
export type Thresholds = readonly {
  readonly from: number;
  /** The unit of `from`, if the steps were written with one. */
  readonly unit?: string;
  readonly style: Style;
  /**
   * The severity that the style implies. `mark` follows a number to show it where colour cannot.
   */
  readonly level?: 'warning' | 'error';
  readonly mark?: string;
}[];

interface Roles {
  text: Text;
  style: Style;
  color: Color;
  thresholds: Thresholds;
  tracked: Tracked;
  shell: Script;
  promql: PromQuery;
  sql: Query;
  action: Actions;
}

/**
 * An option that is evaluated for each row, item or value. Returns undefined where its binding is
 * null.
 */
export interface PerItem<Value> {
  (item: unknown, index?: number): Value | undefined;
  /** True if the option does not read the item, and so is the same for all. */
  readonly isUniform?: boolean;
}

type Resolve<Value> = unknown extends Value
  ? unknown
  : Value extends Role<infer Name>
    ? Name extends keyof Roles
      ? Roles[Name]
      : never
    : Value extends PerItemMarker<infer Inner>
      ? PerItem<Resolve<Inner>>
      : Value extends object
        ? { readonly [Key in keyof Value]: Resolve<Value[Key]> }
        : Value;

/**
 * Options as widgets and sources receive them: bindings evaluated, defaults filled in, and every
 * value of the type and within the bounds of its schema. A part that does not depend on changed
 * data keeps its identity, so `===` tells whether a result cached from it is still valid.
 */
export type Resolved<Schema extends TSchema> = Resolve<Static<Schema>>;

import type { Static, TSchema } from 'typebox';
import type { Offered, Role } from '../../schema/shape.ts';
import type { Tracked } from '../formats/history.ts';
import type { Color } from '../screen/color.ts';
import type { Style } from '../screen/style.ts';
import type { Text } from '../screen/text.ts';
import type { Actions } from './actions.ts';
import type { Script } from './shell.ts';

/** In rising order of `from`. */
export type Thresholds = readonly {
  readonly from: number;
  readonly style: Style;
  /** What its style means, and what follows a number to say so where colour cannot. */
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
  action: Actions;
}

/** An option that is worked out for each row, item or value. A binding to null gives nothing. */
export interface PerItem<Value> {
  (item: unknown, index?: number): Value | undefined;
  /** It reads no item, and so is the same for all. */
  readonly isUniform?: boolean;
}

type Resolve<Value> = unknown extends Value
  ? unknown
  : Value extends Role<infer Name>
    ? Name extends keyof Roles
      ? Roles[Name]
      : never
    : Value extends Offered<infer Inner>
      ? PerItem<Resolve<Inner>>
      : Value extends object
        ? { readonly [Key in keyof Value]: Resolve<Value[Key]> }
        : Value;

/**
 * Options as widgets and sources get them: bindings evaluated, defaults filled in, and every value
 * of the type and within the bounds that its schema gives. A part that does not depend on changed
 * data keeps its identity, so `===` tells whether work that was done on it still holds.
 */
export type Resolved<Schema extends TSchema> = Resolve<Static<Schema>>;

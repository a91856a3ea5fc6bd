/** What each kind of pipeline step implements. A step is pure, apart from its own state. */
import type { StepName, steps } from '../../schema/pipeline.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import type { Decimal } from '../formats/number.ts';

export type OptionsOf<Name extends StepName> = Name extends 'jq'
  ? { readonly program: string; readonly vars?: object }
  : Resolved<(typeof steps)[Name]>;

export interface StepContext {
  /** When the input came, in milliseconds since 1970. */
  readonly time: number;
  /** The source's decimal mark, for columns that show none. */
  readonly decimal: Decimal | undefined;
  /** True if the rows come from a `for-each`, so that a sample may bring news of only some of them. */
  readonly updatesRows?: boolean;
  /** True if this input replaces the last one, because a binding changed, and is no new sample. */
  readonly isRerun: boolean;
  /** Says that a result is incomplete or doubtful, without failing it. */
  warn(message: string): void;
  jq(program: string, value: unknown, vars?: object): Promise<unknown>;
}

/** Takes each whole sample to its result. */
export type SampleStep<Options> = (
  value: unknown,
  options: Options,
  context: StepContext,
) => unknown;

/** Takes each batch of a stream's records to the records that go on to the next step. */
export type RecordStep<Options> = (
  records: readonly unknown[],
  options: Options,
  context: StepContext,
) => readonly unknown[];

/** Takes in all of a stream's records, and can give a table of them at any time. */
export interface Collector {
  /** The paths of the fields that it reads, if it keeps nothing else of a record. */
  readonly paths?: readonly string[];
  add(records: readonly unknown[], context: StepContext): void;
  result(context: StepContext): readonly unknown[];
  /** When the result next changes with no new record, as a window moves on. */
  nextChange?(now: number): number | undefined;
}

/** The first `count` rows, in the order of a sort key such as `-requests`. */
export interface TopRows {
  readonly key: string;
  readonly count: number;
}

/** How many rows a collector such as `sort` is to keep. */
export interface RowLimit {
  readonly count: number;
  /** False if later steps would give another result with more rows, so that dropping any needs a warning. */
  readonly isEnough: boolean;
  /** Set if the next steps take only these rows, so that the others may be left out. */
  readonly top?: TopRows;
}

/** Over a stream, the first step with neither `forRecords` nor `collect` gets the last `keep` records. */
export interface StepKind<Options = unknown> {
  forSamples(): SampleStep<Options>;
  /** Undefined if, with these options, the step needs all rows at once. */
  forRecords?(options: Options): RecordStep<Options> | undefined;
  collect?(options: Options, limit: RowLimit): Collector;
  /** The fields of its input that the options name. Without a key field, the result means nothing. */
  fields?(options: Options): {
    readonly keys?: readonly string[];
    readonly others?: readonly string[];
  };
}

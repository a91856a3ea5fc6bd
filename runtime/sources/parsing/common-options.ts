import type { common } from '../../../schema/sources/common.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';

/** The options that every kind of source takes. */
export type CommonOptions = Resolved<typeof common> & {
  /** The kind has read its log records already, so `parse` does not say that they are such. */
  readonly givesLogRecords?: boolean;
};

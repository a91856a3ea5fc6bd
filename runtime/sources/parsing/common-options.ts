import type { common } from '../../../schema/sources/common.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';

/** The options that every kind of source takes. */
export type CommonOptions = Resolved<typeof common>;

import type * as schema from '../../schema/sources/sql.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import type { SourceKind } from './source-kind.ts';
import { readRows } from './sql/database.ts';

export const sql: SourceKind<Resolved<typeof schema.sql>> = {
  every: 10_000,
  open: (options, { maxBytes }) => ({
    read: (signal) => readRows(options, maxBytes, signal),
    account: { id: options.sql, credentials: [] },
  }),
};

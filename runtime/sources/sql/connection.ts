/** What each database's driver provides. */
import type { Certificates } from '../http/certificates.ts';
import type { Statement } from './query/statement.ts';
import type { Syntax } from './query/tokens.ts';
import type { RowCollector } from './rows.ts';

/** The options that say which database to connect to, and how. */
export interface Target extends Certificates {
  readonly sql: string;
}

export interface Outcome {
  /** Set for a statement that inserts, updates or deletes. */
  readonly changed?: number;
  /** Set for a query. */
  readonly returned?: number;
}

/** The connection broke before the statement was sent, so another may be tried. */
export class StaleConnection extends Error {}

/** Runs one statement at a time. The database's own errors are thrown as `QueryError`. */
export interface Connection {
  readonly syntax: Syntax;
  readonly isOpen: boolean;
  /** Has the database parse a statement, and not run it. */
  parse(statement: Statement): Promise<void>;
  /** Runs a query so that it can neither write nor leave anything for the connection's next user. */
  read(statement: Statement, rows: RowCollector): Promise<void>;
  /** Runs a statement and commits it. The connection is not used again. */
  write(statement: Statement): Promise<Outcome>;
  /** Tells the server to stop the running statement. */
  cancel(signal: AbortSignal): Promise<void>;
  /** An idle connection does not keep the process alive. */
  setIdle(isIdle: boolean): void;
  /** Also makes a running statement's call fail. */
  close(): void;
}

export type Connect = (target: Target, signal: AbortSignal) => Promise<Connection>;

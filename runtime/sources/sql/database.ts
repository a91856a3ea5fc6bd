/** Runs a source's query or an action's statement, on any of the databases. */
import { existsSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { Query } from '../../expressions/sql.ts';
import { DataError } from '../../formats/data-error.ts';
import { cleanUpOnExit } from '../scheduling/shutdown.ts';
import type { Sample } from '../source-kind.ts';
import { dialectOf } from './address.ts';
import {
  type Connect,
  type Connection,
  type Outcome,
  StaleConnection,
  type Target,
} from './connection.ts';
import { Pool } from './pool.ts';
import { type ParsedQuery, parseQuery } from './query/parse.ts';
import { createStatement, type Statement } from './query/statement.ts';
import { type Dialect, QueryError } from './query/tokens.ts';
import { RowCollector } from './rows.ts';

interface Options extends Target {
  readonly query: Query;
}

const DRIVERS: Readonly<Record<Dialect, () => Promise<{ connect: Connect }>>> = {
  postgres: () => import('./postgres/connection.ts'),
  mysql: () => import('./mysql/connection.ts'),
  sqlite: () => import('./sqlite/connection.ts'),
};

const CHANGES_ROWS = /^(?:insert|update|delete|merge|replace|with)$/;
const POOL_SIZE = 4;
/** Each connection to SQLite is a process. */
const SQLITE_POOL_SIZE = 2;
const CANCEL_TIMEOUT_MS = 1500;
const CANCEL_AGAIN_MS = 200;

const pools = new Map<string, Pool>();

// A server logs a connection that ends with no goodbye as an error.
cleanUpOnExit(() => {
  for (const pool of pools.values()) pool.closeIdle();
});

async function connect(target: Target, signal: AbortSignal): Promise<Connection> {
  const dialect = dialectOf(target.sql) ?? (existsSync(target.sql) && 'sqlite');
  if (!dialect)
    throw new DataError('sql should be postgres://…, mysql://… or the path of a SQLite file');
  return (await DRIVERS[dialect]()).connect(target, signal);
}

function poolFor({ sql, ca, cert, key }: Target): Pool {
  const target = { sql, ca, cert, key };
  const id = JSON.stringify(target);
  const pool =
    pools.get(id) ??
    new Pool(
      dialectOf(sql) === 'sqlite' ? SQLITE_POOL_SIZE : POOL_SIZE,
      (signal) => connect(target, signal),
      () => pools.delete(id),
    );
  pools.set(id, pool);
  return pool;
}

/** Stops a statement, and closes its connection: a late cancel must not hit the next statement. */
async function cancel(connection: Connection, running: Promise<unknown>): Promise<void> {
  const signal = AbortSignal.timeout(CANCEL_TIMEOUT_MS);
  const ended = Promise.allSettled([running]);
  try {
    // A server ignores a cancel that arrives just before the statement does.
    do await connection.cancel(signal);
    while (!(await Promise.race([ended, delay(CANCEL_AGAIN_MS, false, { signal })])));
  } catch {
    // The server cannot be reached, and will stop when it finds the connection closed.
  }
  connection.close();
}

/** Runs `work`, and cancels it on the server at an abort or an exit. */
async function runCancellably<Result>(
  connection: Connection,
  signal: AbortSignal,
  work: () => Promise<Result>,
): Promise<Result> {
  signal.throwIfAborted();
  const running = work();
  let cancelled: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    cancelled ??= cancel(connection, running);
    return cancelled;
  };
  const withdraw = cleanUpOnExit(stop);
  signal.addEventListener('abort', stop);
  try {
    return await running;
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    signal.removeEventListener('abort', stop);
    await cancelled;
    withdraw();
  }
}

async function prepare(
  query: Query,
  parsed: ParsedQuery,
  connection: Connection,
): Promise<Statement> {
  if (parsed.mistakes[0]) throw parsed.mistakes[0];
  const statement = createStatement(query, parsed, connection.syntax.dialect);
  if (!parsed.refusal) return statement;
  await connection.parse(statement);
  throw parsed.refusal;
}

function withPosition(error: unknown, { text }: Query): unknown {
  if (!(error instanceof QueryError)) return error;
  if (error.offset === undefined) return new DataError(error.message);
  const lines = text.slice(0, error.offset).split('\n');
  const column = [...(lines.at(-1) ?? '')].length + 1;
  return new DataError(`query line ${lines.length}, column ${column}: ${error.message}`);
}

export async function readRows(
  options: Options,
  maxBytes: number,
  signal: AbortSignal,
): Promise<Sample> {
  const read = async (connection: Connection, isReused: boolean): Promise<Sample | undefined> => {
    const rows = new RowCollector(maxBytes);
    const parsed = parseQuery(options.query, connection.syntax, false);
    try {
      await runCancellably(connection, AbortSignal.any([signal, rows.overflow]), async () =>
        connection.read(await prepare(options.query, parsed, connection), rows),
      );
      return rows.finish();
    } catch (error) {
      if (error instanceof StaleConnection && isReused) return undefined;
      throw withPosition(error, options.query);
    }
  };
  for (;;) {
    const sample = await poolFor(options).use(signal, read);
    if (sample) return sample;
  }
}

/**
 * Runs an action's statement. It has a connection of its own,
 * since the pool may be full of the very queries that it is meant to cancel.
 */
export async function execute(options: Options, signal: AbortSignal): Promise<Outcome> {
  const connection = await connect(options, signal);
  try {
    const parsed = parseQuery(options.query, connection.syntax, true);
    const { changed, returned } = await runCancellably(connection, signal, async () =>
      connection.write(await prepare(options.query, parsed, connection)),
    );
    const mayChangeRows = CHANGES_ROWS.test(parsed.tokens[0]?.word ?? '');
    return { changed: changed || mayChangeRows ? changed : undefined, returned };
  } catch (error) {
    throw withPosition(error, options.query);
  } finally {
    connection.close();
  }
}

/** Opens a database with `node:sqlite` where Node has all that we need of it, and else with libsql. */
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { ColumnInfo, Value } from './messages.ts';

export interface PreparedStatement {
  readonly columns: readonly ColumnInfo[];
  /** Runs it. Whole numbers come as bigint. */
  rows(parameters: readonly Value[]): Iterable<Value[]>;
}

export interface Database {
  prepare(text: string): PreparedStatement;
  exec(text: string): void;
  close(): void;
}

/** The part that the two libraries have in common, and each one's own way to set up a statement. */
interface NativeStatement {
  columns(): ColumnInfo[];
  iterate(...parameters: unknown[]): Iterable<Value[]>;
  run(...parameters: unknown[]): unknown;
}
interface NodeStatement extends NativeStatement {
  setReadBigInts(isOn: boolean): void;
  setReturnArrays(isOn: boolean): void;
}
interface LibsqlStatement extends NativeStatement {
  safeIntegers(isOn: boolean): void;
  raw(isOn: boolean): void;
}
type Native<Statement> = new (
  path: string,
  options?: object,
) => Omit<Database, 'prepare'> & { prepare(text: string): Statement };

const require = createRequire(import.meta.url);

function loadBuiltIn(): Native<NodeStatement> | undefined {
  try {
    const { DatabaseSync, StatementSync } = require('node:sqlite');
    return 'setReturnArrays' in StatementSync.prototype ? DatabaseSync : undefined;
  } catch {
    return undefined;
  }
}

function loadLibsql(): Native<LibsqlStatement> {
  try {
    return require('libsql');
  } catch {
    throw new Error(
      'SQLite needs Node 22.16 or later, or else the package libsql: npm install --global libsql',
    );
  }
}

function adapt<Statement extends NativeStatement>(
  native: InstanceType<Native<Statement>>,
  iterate: (statement: Statement, parameters: readonly Value[]) => Iterable<Value[]>,
): Database {
  return {
    exec: (text) => native.exec(text),
    close: () => native.close(),
    prepare(text) {
      const statement = native.prepare(text);
      const columns = statement.columns().map(({ name, type }) => ({ name, type }));
      return { columns, rows: (parameters) => iterate(statement, parameters) };
    },
  };
}

export function openDatabase(path: string, canWrite: boolean): Database {
  const BuiltIn = loadBuiltIn();
  if (BuiltIn) {
    // The other defaults are those of the sqlite3 shell, and of libsql.
    const options = { readOnly: !canWrite, enableDoubleQuotedStringLiterals: true };
    return adapt(new BuiltIn(path, options), (statement, parameters) => {
      statement.setReadBigInts(true);
      statement.setReturnArrays(true);
      return statement.iterate(...parameters);
    });
  }
  // libsql ignores its `readonly` option. Neither of these modes creates the file.
  const uri = path === ':memory:' ? path : `${pathToFileURL(path)}?mode=${canWrite ? 'rw' : 'ro'}`;
  return adapt(new (loadLibsql())(uri), (statement, parameters) => {
    statement.safeIntegers(true);
    if (statement.columns().length === 0) {
      statement.run(parameters);
      return [];
    }
    statement.raw(true);
    return statement.iterate(parameters);
  });
}

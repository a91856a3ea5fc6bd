import { type ChildProcess, fork } from 'node:child_process';
import { access, constants, stat } from 'node:fs/promises';
import { Socket } from 'node:net';
import { fileURLToPath } from 'node:url';
import { DataError, describeFileError } from '../../../formats/data-error.ts';
import { readBytes, readFlag, readFloat, readJsonCell, readNumber } from '../cells.ts';
import type { Connect, Connection, Outcome } from '../connection.ts';
import {
  type Parameter,
  type Rendered,
  type Statement,
  withQuestionMarks,
} from '../query/statement.ts';
import { QueryError, type Syntax } from '../query/tokens.ts';
import type { Field, RowCollector } from '../rows.ts';
import type { ColumnInfo, Reply, Request, Value } from './messages.ts';

function toValue(parameter: Parameter): Value {
  if (typeof parameter === 'object') return parameter?.json ?? null;
  if (typeof parameter === 'bigint')
    return BigInt.asIntN(64, parameter) === parameter ? parameter : String(parameter);
  // A JavaScript number would be bound as a real, which is `5.0` as text.
  return typeof parameter === 'boolean' || Number.isSafeInteger(parameter)
    ? BigInt(parameter)
    : parameter;
}

function readValue(cell: NonNullable<Value>): unknown {
  if (typeof cell === 'bigint') return readNumber(String(cell));
  if (typeof cell === 'number') return readFloat(cell);
  return typeof cell === 'string' ? cell : readBytes(cell);
}

/** Any column may hold any value, so its declared type only says how to read those that fit it. */
function toField({ name, type }: ColumnInfo): Field<NonNullable<Value>> {
  const declared = type?.toLowerCase() ?? '';
  if (declared.startsWith('bool')) return { name, read: (cell) => readFlag(readValue(cell)) };
  if (declared.startsWith('json'))
    return {
      name,
      read: (cell) => (typeof cell === 'string' ? readJsonCell(cell) : readValue(cell)),
    };
  return /^(?:date|timestamp)/.test(declared)
    ? { name, type: 'time', read: readValue }
    : { name, read: readValue };
}

/** Neither library gives an error's position, but most messages name the text at fault. */
function offsetOf(message: string, { text, writtenOffset }: Rendered): number | undefined {
  const [, near, name] = /^near "(.+)": |^no such \w+: (.+)/s.exec(message) ?? [];
  const fault = near ?? name;
  if (fault === undefined) return undefined;
  const pattern = new RegExp(`(?<!\\w)${fault.replace(/\W/g, '\\$&')}(?!\\w)`, 'g');
  const [only, another] = text.matchAll(pattern);
  return only && !another ? writtenOffset(only.index) : undefined;
}

async function identify(path: string): Promise<string> {
  if (path === ':memory:') return path;
  try {
    const file = await stat(path);
    if (!file.isFile()) throw new Error(file.isDirectory() ? 'it is a folder' : 'it is no file');
    await access(path, constants.R_OK);
    return `${file.dev} ${file.ino}`;
  } catch (error) {
    throw new DataError(describeFileError(error, path, 'open'));
  }
}

class SqliteConnection implements Connection {
  readonly syntax: Syntax = {
    dialect: 'sqlite',
    hasBackslashEscapes: false,
    hasDoubleQuotedStrings: false,
  };
  private readonly child: ChildProcess;
  private errorOutput = '';
  private isBusy = false;

  constructor(private readonly path: string) {
    this.child = fork(fileURLToPath(new URL('./sqlite-process.js', import.meta.url)), {
      execArgv: ['--max-semi-space-size=2'],
      // It cannot start in a folder that has been deleted.
      cwd: '/',
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      // Out of reach of the terminal's Ctrl-C, which may be meant for a program run by `exec`.
      detached: true,
      env: { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined },
    });
    this.child.on('error', (error) => {
      this.errorOutput = error.message;
    });
    this.child.stderr?.on('data', (chunk) => {
      this.errorOutput = (this.errorOutput + chunk).slice(-2000);
    });
  }

  get isOpen(): boolean {
    return this.child.connected && !this.child.killed;
  }

  async parse(statement: Statement): Promise<void> {
    await this.request('parse', statement);
  }

  async read(statement: Statement, rows: RowCollector): Promise<void> {
    await this.request('read', statement, rows);
  }

  write(statement: Statement): Promise<Outcome> {
    return this.request('write', statement);
  }

  async cancel(): Promise<void> {
    this.child.kill('SIGKILL');
  }

  setIdle(isIdle: boolean): void {
    const { channel, stderr } = this.child;
    for (const handle of [this.child, channel, stderr instanceof Socket ? stderr : undefined])
      handle?.[isIdle ? 'unref' : 'ref']();
  }

  close(): void {
    if (this.isBusy) this.child.kill('SIGKILL');
    else if (this.child.connected) this.child.disconnect();
  }

  private describeExit(): DataError {
    return new DataError(
      this.errorOutput.includes('Utf8Error')
        ? 'the result has text that is not UTF-8: select it with cast(… as blob)'
        : `SQLite's process ended unexpectedly ${this.errorOutput}`.trim(),
    );
  }

  private async request(
    task: Request['task'],
    statement: Statement,
    rows?: RowCollector,
  ): Promise<Outcome> {
    const { child, path } = this;
    const rendered = withQuestionMarks(statement, toValue);
    const { text, parameters } = rendered;
    const fileId = await identify(path);
    if (!this.isOpen) throw this.describeExit();
    let addRow: ((cells: readonly Value[]) => void) | undefined;
    this.isBusy = true;
    return new Promise<Outcome>((resolve, reject) => {
      child.on('close', () => reject(this.describeExit()));
      child.on('message', (reply: Reply) => {
        if (reply.kind === 'columns') addRow = rows?.start(reply.columns.map(toField));
        else if (reply.kind === 'rows') for (const cells of reply.rows) addRow?.(cells);
        else if (reply.kind === 'too-large') rows?.refuse();
        else if (reply.kind === 'done') resolve(reply);
        else reject(new QueryError(reply.message, offsetOf(reply.message, rendered)));
      });
      const maxBytes = rows?.maxBytes ?? 0;
      child.send({ task, path, fileId, text, parameters, maxBytes } satisfies Request);
    }).finally(() => {
      this.isBusy = false;
      child.removeAllListeners('message').removeAllListeners('close');
    });
  }
}

export const connect: Connect = async ({ sql: path }) => {
  await identify(path);
  return new SqliteConnection(path);
};

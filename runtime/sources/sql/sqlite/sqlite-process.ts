/**
 * The process that runs SQLite. A thread would not do: nothing can stop one within a native call,
 * and libsql aborts the whole process on text that is not UTF-8.
 */
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../../formats/data-error.ts';
import { type Database, openDatabase, type PreparedStatement } from './engine.ts';
import type { Reply, Request, Value } from './messages.ts';

const BATCH_BYTES = 32 * 1024;
const CELL_BYTES = 16;
/** The runner's own timeout ends the wait for a lock. */
const WAIT_FOR_LOCKS = 'pragma busy_timeout = 2000000000';
/** With no cache spill, a write that is killed has not touched the file. */
const FOR_WRITING = 'pragma cache_spill = off; pragma foreign_keys = on';
const FOR_READING = 'pragma query_only = on';
/**
 * SQLite trusts its cached pages and schema while the file's change counters stay the same, as they
 * may when another database is copied over it. Reopening would not do: libsql is slow to close a file.
 */
const DROP_CACHES = 'pragma writable_schema = reset; pragma shrink_memory';

/** Ends this process, even in the middle of a query, if the runner is killed. */
const WATCHDOG = `const { ppid } = process;
setInterval(() => process.ppid === ppid || process.kill(process.pid, 'SIGKILL'), 500);`;

let opened: { readonly id: string; readonly database: Database } | undefined;

function databaseFor({ path, fileId, task }: Request): Database {
  const canWrite = task === 'write';
  const id = `${fileId} ${canWrite}`;
  if (opened?.id === id) {
    opened.database.exec(DROP_CACHES);
    return opened.database;
  }
  opened?.database.close();
  opened = undefined;
  const database = openDatabase(path, canWrite);
  database.exec(`${WAIT_FOR_LOCKS}; ${canWrite ? FOR_WRITING : FOR_READING}`);
  opened = { id, database };
  return database;
}

/** Resolves once the reply is written, so that rows are read no faster than the runner takes them. */
function send(reply: Reply): Promise<unknown> {
  return new Promise((resolve) => process.send?.(reply, resolve));
}

function sizeOf(cell: Value): number {
  return typeof cell === 'string' || cell instanceof Uint8Array ? cell.length : 0;
}

async function read(statement: PreparedStatement, request: Request): Promise<Reply> {
  await send({ kind: 'columns', columns: statement.columns });
  let rows: Value[][] = [];
  let size = 0;
  for (const row of statement.rows(request.parameters)) {
    const rowSize = row.reduce<number>((sum, cell) => sum + CELL_BYTES + sizeOf(cell), 0);
    if (rowSize > request.maxBytes) return { kind: 'too-large' };
    rows.push(row);
    size += rowSize;
    if (size < BATCH_BYTES) continue;
    await send({ kind: 'rows', rows });
    [rows, size] = [[], 0];
  }
  await send({ kind: 'rows', rows });
  return { kind: 'done' };
}

function write(database: Database, statement: PreparedStatement, { parameters }: Request): Reply {
  let returned = 0;
  for (const _ of statement.rows(parameters)) returned++;
  const [[changed] = []] = database.prepare('select changes()').rows([]);
  const isQuery = statement.columns.length > 0 && !changed;
  return isQuery ? { kind: 'done', returned } : { kind: 'done', changed: Number(changed) };
}

async function answer(request: Request): Promise<Reply> {
  try {
    const database = databaseFor(request);
    const statement = database.prepare(request.text);
    if (request.task === 'parse') return { kind: 'done' };
    if (request.task === 'write') return write(database, statement, request);
    return await read(statement, request);
  } catch (error) {
    return { kind: 'failed', message: messageOf(error) };
  }
}

new Worker(WATCHDOG, { eval: true }).unref();
process.on('message', async (request: Request) => send(await answer(request)));
process.on('disconnect', () => opened?.database.close());

import type mysql from 'mysql2';
import { field } from '../../../formats/record.ts';
import {
  type Connect,
  type Connection,
  type Outcome,
  StaleConnection,
  type Target,
} from '../connection.ts';
import { type Rendered, type Statement, withQuestionMarks } from '../query/statement.ts';
import { QueryError, type Syntax } from '../query/tokens.ts';
import type { RowCollector } from '../rows.ts';
import { serverError, whileConnecting, withinLimit } from '../sockets.ts';
import { logIn, type Session, serverMessageOf, streamOf } from './log-in.ts';
import { addOffsets } from './time-zones.ts';
import { isTimestamp, toField, toValue } from './values.ts';

type OnFields = (fields: readonly mysql.FieldPacket[]) => (cells: readonly unknown[]) => void;

const SETTINGS = "select @@sql_mode, if(@@time_zone = 'SYSTEM', @@system_time_zone, @@time_zone)";

/** A syntax error quotes the text from its place onwards, and cuts that short. */
function offsetOf(message: string, { text, writtenOffset }: Rendered): number | undefined {
  const [, rest] = /near '(.*?)(?:\.\.\.)?' at line \d+$/s.exec(message) ?? [];
  const offset = rest === undefined ? -1 : text.lastIndexOf(rest);
  return offset < 0 ? undefined : writtenOffset(offset);
}

class MysqlConnection implements Connection {
  private mode = '';
  private zone = '';
  /** Rejects the running command. mysql2 tells one that streams its rows nothing of a lost connection. */
  private onLost?: (error: unknown) => void;

  constructor(
    private readonly session: Session,
    private readonly target: Target,
  ) {
    session.client.on('error', (error) => this.onLost?.(error));
    session.socket.on('close', () => this.onLost?.(new Error('the connection was cut off')));
  }

  get syntax(): Syntax {
    return {
      dialect: 'mysql',
      hasBackslashEscapes: !this.mode.includes('NO_BACKSLASH_ESCAPES'),
      hasDoubleQuotedStrings: !this.mode.includes('ANSI_QUOTES'),
    };
  }

  get isOpen(): boolean {
    return this.session.socket.writable;
  }

  /** Call on a new session, and after a reset, which restores the server's defaults. */
  async setUp(): Promise<void> {
    await this.select('set names utf8mb4');
    const settings = await this.select(SETTINGS);
    this.mode = String(field(settings, 0));
    this.zone = String(field(settings, 1));
  }

  async parse(statement: Statement): Promise<void> {
    const rendered = withQuestionMarks(statement, toValue);
    const { client } = this.session;
    await this.command((done) =>
      client.prepare(rendered.text, (error, prepared) => done(error, prepared?.close())),
    ).catch((error: unknown) => this.fail(error, rendered));
  }

  async read(statement: Statement, rows: RowCollector): Promise<void> {
    const { client, socket, server } = this.session;
    await this.select('start transaction read only').catch((error: unknown) => {
      this.close();
      throw new StaleConnection(serverError(error, server).message);
    });
    let packets: readonly mysql.FieldPacket[] = [];
    const onFields: OnFields = (fields) => {
      packets = fields;
      return rows.start(fields.map(toField));
    };
    try {
      await withinLimit(streamOf(client) ?? socket, rows, () => this.execute(statement, onFields));
      const table = rows.finish().value;
      const names = table.columns.flatMap(({ name }, at) => (isTimestamp(packets[at]) ? name : []));
      await addOffsets(table, names, this.zone, (sql) => this.select(sql));
    } finally {
      // A reset rolls back, and drops the variables, locks and prepared statement of the query.
      await this.command((done) => client.reset(done))
        .then(() => this.setUp())
        .catch(() => this.close());
    }
  }

  async write(statement: Statement): Promise<Outcome> {
    let returned: number | undefined;
    // A server may be set to begin every session without autocommit.
    await this.select('set autocommit = 1');
    const changed = await this.execute(statement, () => {
      returned = 0;
      return () => {
        returned = (returned ?? 0) + 1;
      };
    });
    return returned === undefined ? { changed } : { returned };
  }

  async cancel(signal: AbortSignal): Promise<void> {
    const session = await logIn(this.target, signal);
    const other = new MysqlConnection(session, this.target);
    const kill = `kill query ${this.session.client.threadId}`;
    await whileConnecting(session.socket, signal, () => other.select(kill));
    other.close();
  }

  setIdle(isIdle: boolean): void {
    this.session.socket[isIdle ? 'unref' : 'ref']();
  }

  close(): void {
    const { client, socket } = this.session;
    // Without the goodbye, the server logs an aborted connection.
    if (this.isOpen && !this.onLost) client.end(() => {});
    socket.destroySoon();
  }

  private command(start: (done: (error: unknown, result?: unknown) => void) => void) {
    return new Promise<unknown>((resolve, reject) => {
      if (!this.isOpen) throw new Error('the connection was cut off');
      this.onLost = reject;
      start((error, result) => (error ? reject(error) : resolve(result)));
    }).finally(() => {
      this.onLost = undefined;
    });
  }

  /** Runs SQL of our own, and returns its first row. */
  private async select(sql: string): Promise<unknown> {
    return field(await this.command((done) => this.session.client.query(sql, done)), 0);
  }

  /** Runs a prepared statement, of which the server refuses more than one. Returns the rows changed. */
  private async execute(statement: Statement, onFields: OnFields): Promise<number> {
    const rendered = withQuestionMarks(statement, toValue);
    let addRow: ReturnType<OnFields> | undefined;
    let changed = 0;
    await this.command((done) =>
      this.session.client
        .execute(rendered.text, rendered.parameters)
        .on('fields', (fields?: mysql.FieldPacket[]) => {
          addRow = fields && onFields(fields);
        })
        .on('result', (result: unknown) => {
          if (Array.isArray(result)) addRow?.(result);
          else changed += Number(field(result, 'affectedRows'));
        })
        .on('error', done)
        .on('end', () => done(undefined)),
    ).catch((error: unknown) => this.fail(error, rendered));
    return changed;
  }

  private fail(error: unknown, rendered: Rendered): never {
    const message = serverMessageOf(error);
    if (message !== undefined) throw new QueryError(message, offsetOf(message, rendered));
    this.close();
    throw serverError(error, this.session.server);
  }
}

export const connect: Connect = async (target, signal) => {
  const session = await logIn(target, signal);
  const connection = new MysqlConnection(session, target);
  await whileConnecting(session.socket, signal, () => connection.setUp());
  return connection;
};

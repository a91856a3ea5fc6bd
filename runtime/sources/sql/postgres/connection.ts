import { once } from 'node:events';
import { Socket } from 'node:net';
import pg from 'pg';
import { field } from '../../../formats/record.ts';
import { type Connect, type Connection, type Outcome, StaleConnection } from '../connection.ts';
import type { Statement } from '../query/statement.ts';
import { QueryError, type Syntax } from '../query/tokens.ts';
import type { RowCollector } from '../rows.ts';
import { connectSocket, serverError, whileConnecting, withinLimit } from '../sockets.ts';
import { logIn, type Session } from './log-in.ts';
import { type Prepared, Preparer, toQueryError } from './parameters.ts';
import { type OnFields, run } from './protocol.ts';
import { resolveSettings } from './settings.ts';
import { type ItemTypes, toField } from './values.ts';

/** The settings are local, so that a pooler such as PgBouncer passes none on to another client. */
const BEGIN = `begin read only; set local datestyle = iso; set local intervalstyle = postgres;
set local bytea_output = hex; savepoint tui`;
/** This undoes whatever the query set. A plain rollback would count in the server's statistics. */
const END = 'rollback to tui; select pg_advisory_unlock_all(); commit';
const ITEM_TYPES = `select item.typarray, coalesce(nullif(item.typbasetype, 0), item.oid)
from pg_catalog.pg_type item where item.typarray <> 0 and item.typtype <> 'c' and item.typdelim = ','`;
const CANCEL_REQUEST_CODE = 80_877_102;

class PostgresConnection implements Connection {
  private readonly preparer;

  constructor(
    private readonly session: Session,
    private readonly itemTypes: ItemTypes,
  ) {
    this.preparer = new Preparer(session.client);
  }

  get syntax(): Syntax {
    const hasBackslashEscapes = this.session.reported.get('standard_conforming_strings') === 'off';
    return { dialect: 'postgres', hasBackslashEscapes, hasDoubleQuotedStrings: false };
  }

  get isOpen(): boolean {
    return this.session.socket.writable;
  }

  async parse(statement: Statement): Promise<void> {
    await this.preparer.findPlan(statement).catch((error: unknown) => this.fail(error));
  }

  async read(statement: Statement, rows: RowCollector): Promise<void> {
    const { client } = this.session;
    const begin = async (): Promise<Prepared> => {
      const prepared = await this.preparer.prepare(statement);
      await client.query(BEGIN);
      return prepared;
    };
    const prepared = await begin().catch((error: unknown) => this.fail(error, true));
    const onFields: OnFields = (fields) =>
      rows.start(fields.map((each) => toField(each, this.itemTypes)));
    try {
      await withinLimit(client.connection.stream, rows, () => this.run(prepared, onFields));
    } finally {
      await client.query(END).catch(() => this.close());
    }
  }

  async write(statement: Statement): Promise<Outcome> {
    const prepared = await this.preparer.prepare(statement).catch((error) => this.fail(error));
    const [, command, count] = /^(\w+) (?:0 )?(\d+)$/.exec(await this.run(prepared)) ?? [];
    if (count === undefined) return {};
    return command === 'SELECT' ? { returned: Number(count) } : { changed: Number(count) };
  }

  /** A cancel request has a connection of its own, which the server closes once it has acted. */
  async cancel(signal: AbortSignal): Promise<void> {
    const { client, server } = this.session;
    const words = [16, CANCEL_REQUEST_CODE, field(client, 'processID'), field(client, 'secretKey')];
    const request = Buffer.alloc(16);
    for (const [index, word] of words.entries()) request.writeInt32BE(Number(word), index * 4);
    const socket = connectSocket(new Socket({ signal }), server).resume();
    socket.write(request);
    await once(socket, 'close');
  }

  setIdle(isIdle: boolean): void {
    this.session.socket[isIdle ? 'unref' : 'ref']();
  }

  close(): void {
    void this.session.client.end();
    this.session.socket.destroySoon();
  }

  private run(prepared: Prepared, onFields?: OnFields): Promise<string> {
    return run(this.session.client, prepared, prepared.values, onFields).catch((error: unknown) => {
      this.preparer.forget();
      return this.fail(toQueryError(error, prepared));
    });
  }

  /** After any error but the statement's own, the session is in an unknown state. */
  private fail(error: unknown, isUnsent = false): never {
    if (error instanceof QueryError) throw error;
    this.close();
    const failure = serverError(error, this.session.server);
    throw isUnsent ? new StaleConnection(failure.message) : failure;
  }
}

async function readItemTypes({ client }: Session): Promise<ItemTypes> {
  try {
    const { rows } = await client.query<[number, number]>({ text: ITEM_TYPES, rowMode: 'array' });
    return new Map(rows);
  } catch (error) {
    // Some servers that speak the protocol have no such catalog. Their arrays stay text.
    if (error instanceof pg.DatabaseError) return new Map();
    throw error;
  }
}

export const connect: Connect = async (target, signal) => {
  const session = await logIn(await resolveSettings(target), signal);
  const itemTypes = await whileConnecting(session.socket, signal, () => readItemTypes(session));
  return new PostgresConnection(session, itemTypes);
};

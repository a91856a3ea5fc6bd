/** Opens a session on the first server that takes one, with or without TLS as `sslmode` allows. */
import { Socket } from 'node:net';
import pg from 'pg';
import { DataError, messageOf } from '../../../formats/data-error.ts';
import { field } from '../../../formats/record.ts';
import { CredentialsRefused } from '../../source-kind.ts';
import { type Server, serverError, type Tls, tlsAttempts, whileConnecting } from '../sockets.ts';
import { findPassword } from './password-file.ts';
import type { PostgresSettings } from './settings.ts';

export interface Session {
  readonly client: pg.Client;
  readonly socket: Socket;
  readonly server: Server;
  /** The server's settings, such as `standard_conforming_strings`, as it reports them. */
  readonly reported: ReadonlyMap<unknown, unknown>;
}

const INVALID_PASSWORD = '28P01';
/** No line of pg_hba.conf accepts the connection, which may be for its having TLS or not. */
const NOT_AUTHORIZED = '28000';
const NO_TLS = /does not support SSL/;

async function attempt(
  settings: PostgresSettings,
  server: Server,
  tls: Tls | undefined,
  signal: AbortSignal,
): Promise<Session> {
  const socket = new Socket();
  let canBindChannel = false;
  const checkChannelBinding = (): void => {
    if (settings.channelBinding === 'require' && !canBindChannel)
      throw new DataError('channel_binding is require, but the server does not offer it');
  };
  const client = new pg.Client({
    stream: () => socket,
    host: server.host,
    port: server.port,
    user: settings.user,
    database: settings.database,
    password: async () => {
      checkChannelBinding();
      return settings.password ?? findPassword(settings, server);
    },
    ssl: tls ? { ...tls, ...(!tls.checksName && { checkServerIdentity: () => undefined }) } : false,
    enableChannelBinding: tls !== undefined && settings.channelBinding !== 'disable',
    application_name: settings.applicationName,
    options: settings.options,
    keepAlive: true,
    connectionTimeoutMillis: settings.connectTimeout,
  });
  const reported = new Map<unknown, unknown>();
  client.connection.on('parameterStatus', (message: unknown) =>
    reported.set(field(message, 'parameterName'), field(message, 'parameterValue')),
  );
  client.connection.on('authenticationSASL', (message: unknown) => {
    canBindChannel = tls !== undefined && String(field(message, 'mechanisms')).includes('-PLUS');
  });
  // A running statement gets the error too.
  client.on('error', () => socket.destroy());
  await whileConnecting(socket, signal, async () => {
    await client.connect();
    checkChannelBinding();
  });
  return { client, socket, server, reported };
}

function describe(error: unknown, server: Server): Error {
  if (NO_TLS.test(messageOf(error)))
    return serverError(new Error('it does not offer TLS, which sslmode requires'), server);
  if (!(error instanceof pg.DatabaseError)) return serverError(error, server);
  return error.code === INVALID_PASSWORD
    ? new CredentialsRefused(error.message, 'account')
    : new DataError(error.message);
}

async function logInTo(
  server: Server,
  settings: PostgresSettings,
  signal: AbortSignal,
): Promise<Session> {
  let failure: unknown;
  for (const tls of await tlsAttempts(server, settings.sslmode, settings.certificates)) {
    try {
      return await attempt(settings, server, tls, signal);
    } catch (error) {
      const lacksTls = NO_TLS.test(messageOf(error));
      const isRejected = error instanceof pg.DatabaseError && error.code === NOT_AUTHORIZED;
      if (!lacksTls && !isRejected) throw describe(error, server);
      if (failure === undefined || NO_TLS.test(messageOf(failure))) failure = error;
    }
  }
  throw describe(failure, server);
}

export async function logIn(settings: PostgresSettings, signal: AbortSignal): Promise<Session> {
  const reasons: string[] = [];
  for (const server of settings.servers) {
    try {
      return await logInTo(server, settings, signal);
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof CredentialsRefused) throw error;
      reasons.push(messageOf(error));
    }
  }
  throw new DataError(reasons.join('; '));
}

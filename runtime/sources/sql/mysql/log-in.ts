/** Opens a session from the URL and the `MYSQL_…` variables, with TLS if the server offers it. */
import { once } from 'node:events';
import { Socket } from 'node:net';
import { userInfo } from 'node:os';
import mysql from 'mysql2';
import { codeOf, DataError } from '../../../formats/data-error.ts';
import { field } from '../../../formats/record.ts';
import { CredentialsRefused } from '../../source-kind.ts';
import { parseAddress, parsePort, type Settings } from '../address.ts';
import type { Target } from '../connection.ts';
import {
  connectSocket,
  type Server,
  serverError,
  type Tls,
  tlsAttempts,
  whileConnecting,
} from '../sockets.ts';

export interface Session {
  readonly client: mysql.Connection;
  readonly socket: Socket;
  readonly server: Server;
}

/** `charset` is common in other clients' URLs. Whatever it says, text is exchanged as UTF-8. */
const PARAMETERS = ['socket', 'sslmode', 'ssl-mode', 'ssl-ca', 'ssl-cert', 'ssl-key', 'charset'];
const SSL_MODES = new Map([
  ['disabled', 'disable'],
  ['preferred', 'prefer'],
  ['required', 'require'],
  ['verify_ca', 'verify-ca'],
  ['verify_identity', 'verify-full'],
]);
const NO_TLS = 'HANDSHAKE_NO_SSL_SUPPORT';

/** The server's own words, if it is the server that gave this error. */
export function serverMessageOf(error: unknown): string | undefined {
  const message = field(error, 'sqlMessage');
  return typeof message === 'string' ? message : undefined;
}

/** The socket, or the TLS stream over it. mysql2's types leave it out. */
export function streamOf(client: mysql.Connection): Socket | undefined {
  const stream = field(client, 'stream');
  return stream instanceof Socket ? stream : undefined;
}

function serverOf(settings: Settings, env: Settings): Server {
  const host = settings.host ?? (env.MYSQL_HOST || 'localhost');
  const isLocal = host === 'localhost' && settings.port === undefined;
  const usual = (isLocal && env.MYSQL_UNIX_PORT) || undefined;
  return {
    host,
    port: parsePort(settings.port ?? (env.MYSQL_TCP_PORT || '3306')),
    socket: settings.socket ?? (host.startsWith('/') ? host : usual),
  };
}

function attempt(
  settings: Settings,
  server: Server,
  tls: Tls | undefined,
  signal: AbortSignal,
): Promise<Session> {
  // mysql2 gives TLS no name for an IP address, and Node then checks the certificate against this.
  const socket = Object.assign(new Socket(), { _host: server.host });
  return whileConnecting(socket, signal, async () => {
    const client = mysql.createConnection({
      stream: connectSocket(socket, server),
      host: server.host,
      port: server.port,
      user: settings.user ?? userInfo().username,
      password: settings.password ?? process.env.MYSQL_PWD,
      database: settings.dbname,
      ssl: tls && { ...tls, verifyIdentity: tls.checksName },
      flags: ['-LOCAL_FILES', '-IGNORE_SPACE'],
      connectAttributes: { program_name: 'tui' },
      connectTimeout: 0,
      rowsAsArray: true,
      dateStrings: true,
      jsonStrings: true,
      supportBigNumbers: true,
      bigNumberStrings: true,
    });
    client.on('error', () => socket.destroy());
    await once(client, 'connect').catch((error: Error) => {
      // mysql2 overwrites the code that says what is wrong with a certificate.
      const code = field(streamOf(client), 'authorizationError');
      throw code ? Object.assign(error, { code }) : error;
    });
    return { client, socket, server };
  });
}

function describe(error: unknown, server: Server): Error {
  if (codeOf(error) === NO_TLS)
    return serverError(new Error('it does not offer TLS, which sslmode requires'), server);
  const message = serverMessageOf(error);
  if (message === undefined) return serverError(error, server);
  return codeOf(error) === 'ER_ACCESS_DENIED_ERROR'
    ? new CredentialsRefused(message, 'account')
    : new DataError(message);
}

export async function logIn(target: Target, signal: AbortSignal): Promise<Session> {
  const settings = parseAddress(target.sql, PARAMETERS);
  const server = serverOf(settings, process.env);
  const {
    ca = settings['ssl-ca'],
    cert = settings['ssl-cert'],
    key = settings['ssl-key'],
  } = target;
  const usual = target.ca ? 'verify-full' : ca ? 'verify-ca' : 'prefer';
  const written = (settings.sslmode ?? settings['ssl-mode'] ?? usual).toLowerCase();
  const mode = SSL_MODES.get(written) ?? written.replace('allow', 'prefer');
  let failure: unknown;
  for (const tls of await tlsAttempts(server, mode, { ca, cert, key })) {
    try {
      return await attempt(settings, server, tls, signal);
    } catch (error) {
      failure = error;
      if (codeOf(error) !== NO_TLS) break;
    }
  }
  throw describe(failure, server);
}

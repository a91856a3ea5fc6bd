/** What the PostgreSQL and MySQL drivers share: sockets, TLS modes and their errors. */
import type { Socket } from 'node:net';
import { joinWithOr } from '../../../schema/shape.ts';
import { DataError } from '../../formats/data-error.ts';
import { type Certificates, readCertificates } from '../http/certificates.ts';
import { describeConnectionError } from '../http/connection-error.ts';
import type { RowCollector } from './rows.ts';

/** A host and a port, or the path of a Unix socket. */
export interface Server {
  readonly host: string;
  readonly port: number;
  readonly socket?: string;
}

export interface Tls extends Certificates {
  readonly rejectUnauthorized: boolean;
  readonly checksName: boolean;
}

const SSL_MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];
/** Room for column descriptions and notices, so that only rows can pass a small `max-bytes`. */
const PROTOCOL_BYTES = 1024 * 1024;

/**
 * The ways to connect that an `sslmode` allows, in the order to try them. Undefined is without TLS.
 * As in libpq, a `ca` is checked in every mode, and a Unix socket has no TLS.
 */
export async function tlsAttempts(
  server: Server,
  mode: string,
  paths: Certificates,
): Promise<(Tls | undefined)[]> {
  if (!SSL_MODES.includes(mode)) throw new DataError(`sslmode should be ${joinWithOr(SSL_MODES)}`);
  if (mode === 'disable' || server.socket) return [undefined];
  if (mode === 'verify-ca' && paths.ca === undefined)
    throw new DataError("sslmode=verify-ca needs ca, the file of the server's authority");
  const checksName = mode === 'verify-full';
  const rejectUnauthorized = checksName || paths.ca !== undefined;
  const tls = { ...(await readCertificates(paths)), rejectUnauthorized, checksName };
  if (mode === 'allow') return [undefined, tls];
  return mode === 'prefer' ? [tls, undefined] : [tls];
}

export function connectSocket(socket: Socket, { host, port, socket: path }: Server): Socket {
  return socket.connect(path ? { path } : { host, port, noDelay: true, keepAlive: true });
}

export function serverError(error: unknown, { host, port, socket }: Server): DataError {
  if (error instanceof DataError) return error;
  const reason = describeConnectionError(error, host, (isUntrusted) =>
    isUntrusted ? ': set ca to the file of its authority' : '',
  );
  return new DataError(`${socket ?? `${host}:${port}`}: ${reason}`);
}

/** Runs `work`, and destroys the socket if that fails or is aborted. */
export async function whileConnecting<Result>(
  socket: Socket,
  signal: AbortSignal,
  work: () => Promise<Result>,
): Promise<Result> {
  signal.throwIfAborted();
  const destroy = (): void => void socket.destroy();
  signal.addEventListener('abort', destroy);
  try {
    return await work();
  } catch (error) {
    destroy();
    throw signal.aborted ? signal.reason : error;
  } finally {
    signal.removeEventListener('abort', destroy);
  }
}

/**
 * Runs `work`, and stops reading as soon as the rows are over their limit. The bytes are counted
 * too, since a driver holds a whole row before it passes that on, and one row can be a gigabyte.
 */
export async function withinLimit(
  stream: NodeJS.ReadableStream & { destroy(): void },
  rows: RowCollector,
  work: () => Promise<unknown>,
): Promise<void> {
  let received = 0;
  const count = ({ length }: Buffer): void => {
    received += length;
    if (received > rows.maxBytes + PROTOCOL_BYTES) rows.refuse();
    if (rows.overflow.aborted) stream.destroy();
  };
  stream.on('data', count);
  try {
    await work();
  } finally {
    stream.off('data', count);
  }
}

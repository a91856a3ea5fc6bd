/** Settles how to connect as libpq does: from the URL, then a service file, then `PG…` variables. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { homedir, userInfo } from 'node:os';
import { join } from 'node:path';
import { DataError, describeFileError } from '../../../formats/data-error.ts';
import type { Certificates } from '../../http/certificates.ts';
import { parseAddress, parsePort, type Settings } from '../address.ts';
import type { Target } from '../connection.ts';
import type { Server } from '../sockets.ts';

const VARIABLES = {
  host: 'PGHOST',
  port: 'PGPORT',
  dbname: 'PGDATABASE',
  user: 'PGUSER',
  password: 'PGPASSWORD',
  passfile: 'PGPASSFILE',
  service: 'PGSERVICE',
  sslmode: 'PGSSLMODE',
  sslrootcert: 'PGSSLROOTCERT',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  channel_binding: 'PGCHANNELBINDING',
  application_name: 'PGAPPNAME',
  options: 'PGOPTIONS',
  connect_timeout: 'PGCONNECT_TIMEOUT',
};

/** Where Debian, Red Hat and PostgreSQL's own builds put the socket. */
export const SOCKET_FOLDERS = ['/var/run/postgresql', '/run/postgresql', '/tmp'];

export interface PostgresSettings {
  /** To be tried in order. */
  readonly servers: readonly Server[];
  readonly user: string;
  readonly database: string;
  readonly password?: string;
  readonly passwordFile: string;
  readonly sslmode: string;
  readonly certificates: Certificates;
  readonly channelBinding: string;
  readonly applicationName: string;
  readonly options: string;
  /** In milliseconds; 0 for none. */
  readonly connectTimeout: number;
}

async function readService(name: string, path: string): Promise<Settings> {
  const text = await readFile(path, 'utf8').catch((error: unknown) => {
    throw new DataError(`service "${name}": ${describeFileError(error, path)}`);
  });
  const section = text.split(/^\s*\[/m).find((each) => each.startsWith(`${name}]`));
  if (section === undefined) throw new DataError(`${path} has no service "${name}"`);
  const pairs = section.matchAll(/^[ \t]*(\w+)=(.*?)\s*$/gm);
  return Object.fromEntries([...pairs].map(([, key, value]) => [key, value]));
}

function toServer(host: string, port: number): Server {
  const socketIn = (folder: string): string => join(folder, `.s.PGSQL.${port}`);
  const found = host || SOCKET_FOLDERS.find((each) => existsSync(socketIn(each))) || 'localhost';
  return { host: found, port, socket: found.startsWith('/') ? socketIn(found) : undefined };
}

function certificatesOf(target: Target, settings: Settings, home: string): Certificates {
  const usual = (name: string): string | undefined =>
    [join(home, '.postgresql', name)].find((path) => existsSync(path));
  const root = settings.sslrootcert ?? usual('root.crt');
  return {
    ca: target.ca ?? (root === 'system' ? undefined : root),
    cert: target.cert ?? settings.sslcert ?? usual('postgresql.crt'),
    key: target.key ?? (target.cert ? undefined : (settings.sslkey ?? usual('postgresql.key'))),
  };
}

export async function resolveSettings(
  target: Target,
  env: Settings = process.env,
): Promise<PostgresSettings> {
  const home = env.HOME || homedir();
  const inUrl = parseAddress(target.sql, Object.keys(VARIABLES));
  const service = inUrl.service ?? env.PGSERVICE;
  const settings: Settings = {
    ...Object.fromEntries(
      Object.entries(VARIABLES).map(([name, variable]) => [name, env[variable] || undefined]),
    ),
    ...(service &&
      (await readService(service, env.PGSERVICEFILE || join(home, '.pg_service.conf')))),
    ...inUrl,
  };
  const { host = '', port = '', user = userInfo().username } = settings;
  const ports = port.split(',').map((each) => parsePort(each || '5432'));
  const isChecked = target.ca !== undefined || settings.sslrootcert === 'system';
  return {
    servers: host.split(',').map((each, at) => toServer(each, ports[at] ?? ports[0] ?? 0)),
    user,
    database: settings.dbname ?? user,
    password: settings.password,
    passwordFile: settings.passfile ?? join(home, '.pgpass'),
    sslmode: settings.sslmode ?? (isChecked ? 'verify-full' : 'prefer'),
    certificates: certificatesOf(target, settings, home),
    channelBinding: settings.channel_binding ?? 'prefer',
    applicationName: settings.application_name ?? 'tui',
    options: [settings.options, env.PGTZ && `-c TimeZone=${env.PGTZ}`].filter(Boolean).join(' '),
    connectTimeout: Math.max(0, Number(settings.connect_timeout) || 0) * 1000,
  };
}

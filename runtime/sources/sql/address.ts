/** Reads the `sql` option. No error here quotes it, as a malformed URL may have its password anywhere. */
import { joinWithOr } from '../../../schema/shape.ts';
import { DataError } from '../../formats/data-error.ts';
import { percentDecode } from '../http/login.ts';
import type { Dialect } from './query/tokens.ts';

/** Undefined for the URL of anything else. A suffix such as `+psycopg` is another client's driver. */
export function dialectOf(address: string): Dialect | undefined {
  if (/^postgres(?:ql)?(?:\+\w+)?:\/\//i.test(address)) return 'postgres';
  if (/^(?:mysql|mariadb)(?:\+\w+)?:\/\//i.test(address)) return 'mysql';
  const isConnectionString = /:\/\/|:.*@|\b(?:host|dbname|password)=/i.test(address);
  const isFileUrl = /^(?:sqlite3?|file):/i.test(address);
  return address === '' || (isConnectionString && !isFileUrl) ? undefined : 'sqlite';
}

export type Settings = Readonly<Record<string, string | undefined>>;

function splitPort(server: string): [host: string, port: string] {
  const [, host = '', port = ''] = /^(\/.*?|\[.*\]|[^:]*)(?::([^/]*))?$/s.exec(server) ?? [];
  return [host.replace(/^\[|\]$/g, ''), port];
}

/**
 * A URL's `user`, `password`, `host`, `port` and `dbname`, and its parameters, which win over them.
 * `URL` would refuse several hosts, a user with no host, and a password that is not encoded.
 */
export function parseAddress(url: string, parameterNames: readonly string[]): Settings {
  const [, base = '', query = ''] = /:\/\/(.*?)(?:\?([\w-]+=.*|))?$/s.exec(url) ?? [];
  const [, user = '', password = '', hosts = '', dbname = ''] =
    /^(?:([^:]*)(?::(.*))?@)?([^/]*)\/?(.*)$/s.exec(base) ?? [];
  const servers = percentDecode(hosts).split(',').map(splitPort);
  const settings = new Map([
    ['user', percentDecode(user)],
    ['password', percentDecode(password)],
    ['host', servers.map(([host]) => host).join(',')],
    ['port', servers.map(([, port]) => port).join(',')],
    ['dbname', percentDecode(dbname)],
  ]);
  for (const pair of query.split('&').filter(Boolean)) {
    const [name = '', ...value] = pair.split('=').map(percentDecode);
    if (!settings.has(name) && !parameterNames.includes(name)) {
      // It may be the rest of a password that has an `&` or a `?` in it.
      const which = /password=|@/.test(query) ? 'one of its parameters' : `"${name}"`;
      throw new DataError(`the URL cannot take ${which}: use ${joinWithOr(parameterNames)}`);
    }
    settings.set(name, value.join('='));
  }
  return Object.fromEntries([...settings].filter(([, value]) => !/^,*$/.test(value)));
}

export function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new DataError("the database's port is not a number up to 65535");
}

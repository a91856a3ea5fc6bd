/** Looks a password up in `~/.pgpass`, whose lines are `host:port:database:user:password`. */
import { readFile, stat } from 'node:fs/promises';
import { DataError } from '../../../formats/data-error.ts';
import type { Server } from '../sockets.ts';
import { type PostgresSettings, SOCKET_FOLDERS } from './settings.ts';

const GROUP_AND_WORLD = 0o077;

const unescapeField = (field = ''): string => field.replace(/\\(.)/g, '$1');

/** Throws if there is none. Call it only when the server wants a password. */
export async function findPassword(
  { passwordFile: path, database, user }: PostgresSettings,
  { host, port }: Server,
): Promise<string> {
  const missing = `the server wants a password for "${user}"`;
  const file = await stat(path).catch(() => undefined);
  if (file?.isFile() && file.mode & GROUP_AND_WORLD)
    throw new DataError(`${missing}, and ${path} is ignored as others have access: chmod 600 it`);
  const text = file?.isFile() ? await readFile(path, 'utf8').catch(() => '') : '';
  const wanted = [SOCKET_FOLDERS.includes(host) ? 'localhost' : host, String(port), database, user];
  for (const line of text.split(/\r?\n/).filter((each) => !each.startsWith('#'))) {
    const fields = [...line.matchAll(/(?:^|:)((?:\\.?|[^:\\])*)/g)].map(([, field]) => field);
    const isMatch = wanted.every(
      (value, at) => fields[at] === '*' || unescapeField(fields[at]) === value,
    );
    if (isMatch && fields[4]) return unescapeField(fields[4]);
  }
  throw new DataError(`${missing}: give it in the URL, PGPASSWORD or ${path}`);
}

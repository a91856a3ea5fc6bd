import Type from 'typebox';
import { object, optional, path, string } from '../builders.ts';
import type { Role } from '../shape.ts';

/** A database and a statement to run in it, for the source and the action. */
export const statement = {
  sql: string('The database: a `postgres://` or `mysql://` URL, or the path of a SQLite file.', {
    'x-role': 'database',
    'x-expects': 'a URL or a path',
  }),
  query: Type.Unsafe<Role<'sql'>>({
    description: 'One statement. Each binding in it is sent as a parameter.',
    type: 'string',
    'x-role': 'sql',
    'x-expects': 'SQL',
  }),
  ca: optional(path("A PEM file of the certificates to check the server's against.")),
  cert: optional(path('A PEM file of the client certificate to present.')),
  key: optional(
    path('With `cert`: a PEM file of its private key, if that is not in the same file.'),
  ),
};

export const sql = object("A query's rows, from PostgreSQL, MySQL, MariaDB or SQLite.", statement);

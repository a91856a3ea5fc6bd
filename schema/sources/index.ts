import { command, data, file, stdin, system } from './local.ts';
import { http, loki, prometheus, websocket } from './network.ts';
import { sql } from './sql.ts';

/** The kinds of source. A source's kind is given by a key of that name. */
export const kinds = { command, file, http, websocket, prometheus, loki, sql, system, stdin, data };

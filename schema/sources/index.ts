import { command, data, file, stdin, system } from './local.ts';
import { http, prometheus, websocket } from './network.ts';

/** Each kind is marked by a key of its own name. */
export const kinds = { command, file, http, websocket, prometheus, system, stdin, data };

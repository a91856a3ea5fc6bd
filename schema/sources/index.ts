import { command, data, file, stdin, system } from './local.ts';
import { http } from './network.ts';

/** Each kind is marked by a key of its own name. */
export const kinds = { command, file, http, system, stdin, data };

import { access } from './access.ts';
import { headed, otherLevel, timed } from './headed.ts';
import { json } from './json.ts';
import { klog } from './klog.ts';
import { logfmt } from './logfmt.ts';
import { type Layout, plainRecord } from './record.ts';
import { syslog } from './syslog.ts';
import { trace } from './traces.ts';

export const plain: Layout = { opens: /./, level: () => null, read: (line) => plainRecord(line) };

/** The first that fits a line reads it. */
const LAYOUTS = [json, klog, trace, headed, logfmt, access, syslog, timed, otherLevel];

const BY_FIRST_CHARACTER = Array.from({ length: 128 }, (_, code) =>
  LAYOUTS.filter(({ opens }) => opens.test(String.fromCharCode(code))),
);

/** The layouts that are worth trying on a line. */
export function layoutsFor(line: string): readonly Layout[] {
  return BY_FIRST_CHARACTER[line.charCodeAt(0)] ?? [];
}

import { access } from './access.ts';
import { celery, monolog, ruby } from './frameworks.ts';
import { headed, otherLevel, timed } from './headed.ts';
import { json } from './json.ts';
import { klog } from './klog.ts';
import { logfmt } from './logfmt.ts';
import { type Layout, plainRecord } from './record.ts';
import { syslog } from './syslog.ts';
import { trace } from './traces.ts';

export const plain: Layout = { opens: /./, level: () => null, read: (line) => plainRecord(line) };

/** The first that fits a line reads it. */
const LAYOUTS = [
  json,
  klog,
  trace,
  headed,
  celery,
  monolog,
  ruby,
  logfmt,
  access,
  syslog,
  timed,
  otherLevel,
];

const byFirstCharacter: Layout[][] = [];

function openedBy(code: number): readonly Layout[] {
  if (!(code < 128)) return [];
  byFirstCharacter[code] ??= LAYOUTS.filter(({ opens }) => opens.test(String.fromCharCode(code)));
  return byFirstCharacter[code];
}

/** An ordinary word and a space. But for these few, only a client's name opens a record so. */
const PROSE =
  /^(?!fatal |Uncaught |Traceback |Stack |Exception |[A-Z][a-z]{2} [ \d])[A-Za-z][a-z]+ /;
const AFTER_PROSE = [access];

/** The layouts that are worth trying on a line. */
export function layoutsFor(line: string): readonly Layout[] {
  const first = line.charCodeAt(0);
  return first > 0x39 && PROSE.test(line) ? AFTER_PROSE : openedBy(first);
}

/** Lists the layouts of log lines, and picks the candidates for a line. */
import { access } from './access-log.ts';
import { celery, monolog, ruby } from './frameworks.ts';
import { json } from './json.ts';
import { klog } from './klog.ts';
import { logfmt } from './logfmt.ts';
import { customLevel, levelPrefixed, timePrefixed } from './prefixed-lines.ts';
import { type LogLayout, plainRecord } from './record.ts';
import { trace } from './stack-traces.ts';
import { syslog } from './syslog.ts';

export const plain: LogLayout = {
  firstCharacter: /./,
  level: () => null,
  read: (line) => plainRecord(line),
};

/** In order of priority: the first layout that matches a line parses it. */
const LAYOUTS = [
  json,
  klog,
  trace,
  levelPrefixed,
  celery,
  monolog,
  ruby,
  logfmt,
  access,
  syslog,
  timePrefixed,
  customLevel,
];

const byFirstCharacter: LogLayout[][] = [];

function layoutsStartingWith(code: number): readonly LogLayout[] {
  if (!(code < 128)) return [];
  byFirstCharacter[code] ??= LAYOUTS.filter(({ firstCharacter }) =>
    firstCharacter.test(String.fromCharCode(code)),
  );
  return byFirstCharacter[code];
}

/**
 * Matches a line that starts with an ordinary word and a space. Apart from the words excluded here,
 * only an access log's client name starts a record that way.
 */
const PROSE =
  /^(?!fatal |Uncaught |Traceback |Stack |Exception |[A-Z][a-z]{2} [ \d])[A-Za-z][a-z]+ /;
const PROSE_LAYOUTS = [access];

/** The layouts that are worth trying on a line. */
export function layoutsFor(line: string): readonly LogLayout[] {
  const first = line.charCodeAt(0);
  return first > 0x39 && PROSE.test(line) ? PROSE_LAYOUTS : layoutsStartingWith(first);
}

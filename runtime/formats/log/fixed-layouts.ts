/**
 * Layouts whose level is a sign, or is joined to other text. Only the whole layout shows it to be a
 * level, so `findHeader` cannot.
 */
import { levelOfLetter, toLevel } from './levels.ts';
import { type Level, type LogLayout, withoutEmptyFields, withStamp } from './record.ts';
import { CLOCK, TIMESTAMP, UNIX_TIME } from './timestamps.ts';

const STAMP = `(?<stamp>${TIMESTAMP})`;
const LEVEL = '(?<word>[A-Z]{3,12})';
const LETTER = '(?<word>[VDIWEFA])';

/** The signs of Redis and Xorg, and the words of PHP, that are levels nowhere else. */
const OWN_WORDS: Readonly<Record<string, Level>> = {
  '.': 'debug',
  '-': 'debug',
  '*': 'notice',
  '#': 'warning',
  A: 'fatal',
  EE: 'error',
  WW: 'warning',
  II: 'info',
  'Fatal error': 'fatal',
  'Parse error': 'fatal',
  Deprecated: 'warning',
};

const levelOf = (word: string): Level => OWN_WORDS[word] ?? levelOfLetter(word) ?? toLevel(word);

/** Groups other than `stamp`, `word`, `scope` and a `quoted` message become fields. */
function createLayout(firstCharacter: RegExp, pattern: string, end = '(?: |$)'): LogLayout {
  const head = new RegExp(`^${pattern}${end}`);
  return {
    firstCharacter,
    level(line) {
      const word = head.exec(line)?.groups?.word;
      return word === undefined ? undefined : levelOf(word);
    },
    read(line, now) {
      const match = head.exec(line);
      const { stamp, word = '', scope, quoted, ...others } = match?.groups ?? {};
      const level = levelOf(word);
      const rest = line.slice(match?.[0].length);
      const message = quoted?.replaceAll('""', '"') ?? rest;
      if (quoted !== undefined) others.extra = rest;
      const fields = withoutEmptyFields({ ...others, level: level ? undefined : word });
      return withStamp({ time: null, level, scope: scope || null, message, fields }, stamp, now);
    },
  };
}

export const FIXED_LAYOUTS: readonly LogLayout[] = [
  // glog, klog, Abseil and CockroachDB: `I0115 12:00:00.123456    1234 server.go:42] message`
  createLayout(
    /[IWEF[]/,
    String.raw`\[?${LETTER}(?:0000 00:00:)?(?<stamp>(?:\d\d){2,4} ${CLOCK}|${UNIX_TIME}) +(?:(?<thread>\w+) )?(?<scope>[^\s:]+:\d+)\]?`,
  ),
  // GLib: `(app:12): Gtk-WARNING **: 12:00:00.123: message`
  createLayout(
    /[(*]/,
    String.raw`(?:\*\* )?\((?<process>[^\s:]{1,80}):(?<pid>\d+)\): (?:(?<scope>[\w-]{1,60})-)?${LEVEL}(?: \*\*)?:(?: (?<stamp>${CLOCK}):)?`,
  ),
  // `dmesg -x`: `kern  :err   : [   12.345678] message`
  createLayout(
    /[a-z]/,
    String.raw`(?=.{6}:.{6}: )(?<scope>[a-z\d]+) *:(?<word>[a-z]+) *:(?: \[?${STAMP}\]?| \[ *(?<uptime>[\d.]+)\])?`,
  ),
  // ESP-IDF: `W (1234) wifi: message`
  createLayout(/[VDIWE]/, String.raw`${LETTER} \((?<uptime>\d+)\) (?<scope>[^\s:]{1,60}):`),
  // Cisco: `%LINK-3-UPDOWN: message`
  createLayout(/%/, String.raw`%(?<scope>[A-Z_\d]{2,30})-(?<word>[0-7])-(?<code>\w{1,40}):`),
  // Chromium and Electron: `[12:34:0115/120000.123456:ERROR:main.cc(42)] message`
  createLayout(
    /\[/,
    String.raw`\[(?:(?<pid>\d+):(?:(?<thread>\d+):)?)?(?<stamp>\d{4}/\d{6}(?:\.\d+)?):${LEVEL}\d?:(?<scope>[^\]\s]{1,200})\]`,
  ),
  // Xorg: `[    12.345] (EE) message`
  createLayout(/\[/, String.raw`\[ *(?<uptime>\d+\.\d+)\] \((?<word>EE|WW|II)\)`),
  // logcat: `01-15 12:00:00.123  170  239 E Tag: message`
  createLayout(
    /\d/,
    String.raw`${STAMP} +(?<pid>\d+) +(?<thread>\d+) ${LETTER} (?<scope>.{0,80}?) {0,30}:`,
  ),
  // logcat's other forms: `E/Tag( 170): message`, perhaps after a time
  createLayout(
    /[\dVDIWEFA]/,
    String.raw`(?:${STAMP}:? (?:(?<process>\d+-\d+/\S+) )?|(?=.{3,90}\d\):))${LETTER}/(?<scope>[^\s:(]{2,80}) *(?:\( *(?<pid>\d+)\))?:`,
  ),
  // PostgreSQL's csvlog, whose twelfth and fourteenth columns are the level and the message
  createLayout(
    /\d/,
    String.raw`${STAMP},"?(?<user>[^",]*)"?,"?(?<database>[^",]*)"?,(?<pid>\d+),(?:[^,]{0,100},){7}${LEVEL}\d?,(?<code>\w{5}),"(?<quoted>[^"]*(?:""[^"]*)*)"?,*`,
    '',
  ),
  // Redis: `1:M 15 Jan 2024 12:00:00.123 # message`
  createLayout(/\d/, String.raw`(?<pid>\d+):(?<role>[MSCX]) ${STAMP} (?<word>[-.*#])`),
  // Celery: `[2024-01-15 12:00:00,123: WARNING/MainProcess] message`
  createLayout(/\[/, String.raw`\[${STAMP}: ${LEVEL}/(?<scope>[^\]]{1,80})\]`),
  // Monolog: `[2024-01-15 12:00:00] production.ERROR: message`
  createLayout(/\[/, String.raw`\[${STAMP}\] (?<scope>[\w.-]{1,80})\.${LEVEL}:`),
  // Ruby: `E, [2024-01-15T12:00:00.123456 #12] ERROR -- app: message`
  createLayout(
    /[DIWEFA]/,
    String.raw`[DIWEFA], \[${STAMP} ?#(?<pid>\d+)\] {1,3}${LEVEL} -- (?<scope>\S{0,80}):`,
  ),
  // PHP: `PHP Fatal error:  message`
  createLayout(/P/, '(?<scope>PHP) (?<word>(?:Fatal|Parse) error|Warning|Notice|Deprecated): ?'),
  // npm: `npm warn message`
  createLayout(/n/, '(?<scope>npm) (?<word>ERR|WARN|error|warn|notice)!?'),
];

/** Envelopes: what a container runtime, a collector or `grep` puts round a program's line. */
import type { DataRecord } from '../record.ts';
import { parseJsonObject } from './json.ts';
import { LEVEL_SPELLINGS } from './levels.ts';
import { type Level, withoutEmptyFields } from './record.ts';
import { TIMESTAMP, UNIX_TIME } from './timestamps.ts';

export interface Envelope {
  /**
   * A `relay` wraps each line that a program prints, those of a stack trace too. The others more
   * often mark the start of a record. `docker` is a relay that also escapes the line.
   */
  readonly kind: 'relay' | 'docker' | 'syslog' | 'timestamp';
  /** The line inside. */
  readonly content: string;
  /** Tells one writer's lines from another's. */
  readonly writer?: string;
  readonly scope?: string;
  readonly stamp?: string;
  readonly level?: Level;
  readonly fields?: DataRecord;
  /** The rest of the line is in the writer's next envelope. */
  readonly isPartial?: boolean;
  /** Ordinary text can look the same, so this is an envelope only round what a logger wrote. */
  readonly isDoubtful?: boolean;
  /** The line is only a header, if the next one matches this. */
  readonly nextLine?: RegExp;
}

export interface EnvelopeFormat {
  /** The characters that such a line can start with. */
  readonly firstCharacter: RegExp;
  open(line: string, outer: readonly Envelope[]): Envelope | undefined;
}

/** Docker splits a line after this many bytes. */
const DOCKER_CHUNK_BYTES = 16 * 1024;

/** Docker's json-file driver: `{"log":"…\n","stream":"stderr","time":"…"}` */
export const docker: EnvelopeFormat = {
  firstCharacter: /\{/,
  open(line) {
    // Every line of JSON comes here, and one character is quicker to compare.
    if (line.charAt(5) !== '"' || !line.startsWith('{"log":"')) return undefined;
    const { log, time, ...fields } = parseJsonObject(line) ?? {};
    if (typeof log !== 'string' || typeof fields.stream !== 'string') return undefined;
    return {
      kind: 'docker',
      content: log.replace(/\r?\n$/, ''),
      writer: fields.stream,
      stamp: time === undefined ? undefined : String(time),
      fields,
      isPartial: !log.endsWith('\n') && Buffer.byteLength(log) >= DOCKER_CHUNK_BYTES,
    };
  },
};

const CRI = /^(\d{4}-\S{15,31}) (stdout|stderr) ([FP])(?: |$)/;

/** containerd and CRI-O: `2024-01-15T12:00:00.123456789Z stderr F …` */
export const cri: EnvelopeFormat = {
  firstCharacter: /\d/,
  open(line) {
    const match = CRI.exec(line);
    if (!match) return undefined;
    const [head, stamp, stream, tag] = match;
    const content = line.slice(head.length);
    const isPartial = tag === 'P';
    return { kind: 'relay', content, writer: stream, stamp, fields: { stream }, isPartial };
  },
};

/** Compose, Swarm, foreman and pm2: `web-1  | …` and `0|web  | …` */
const BAR_LABEL = /^(?:\d{1,4}\|)?([a-z][\w.@-]{0,200}) +\|(?: |$)/;
/** `kubectl logs --prefix`, Ray and PyTorch: `[pod/web/app] …`, `(Worker pid=7) …`, `[rank0]: …` */
const BRACKET_LABEL =
  /^(?:\[(pod\/[^\s\]]{1,400})\](?: |$)|\(([\w:.-]{1,80}) pid=\d+[^()]{0,60}\)(?: |$)|\[(rank\d+)\]: ?)/;
const REPLICA = /[-_.]\d+$/;

export const label: EnvelopeFormat = {
  firstCharacter: /[a-z\d[(]/,
  open(line) {
    const isBracketed = line.startsWith('[') || line.startsWith('(');
    const match = (isBracketed ? BRACKET_LABEL : BAR_LABEL).exec(line);
    const name = match?.[1] ?? match?.[2] ?? match?.[3];
    if (!match || name === undefined || LEVEL_SPELLINGS.has(name)) return undefined;
    const content = line.slice(match[0].length);
    const isDoubtful = !isBracketed && !REPLICA.test(name);
    return { kind: 'relay', content, writer: name, scope: name, isDoubtful };
  },
};

const LOG_FILE = String.raw`[\w./@-]{0,200}(?:\.(?:log|out|err|txt|jsonl?)|/logs?/[\w./@-]{1,80}?)`;
const MAY_BE_FILE = /^[^ ]*[./][loetj]/;
/** A rotated file's name may end in a time. `grep -n` adds a number, which is not a clock's hour. */
const FILE_NAME = new RegExp(
  String.raw`^(?:(${LOG_FILE}(?:[.-]\d[\w.:-]{0,40})?) (?=\d{4}-)|(${LOG_FILE}(?:[.-][\d.-]{1,20})?(?:\.?gz)?):(?:(\d+):(?!\d\d:\d\d[ .,])| (?=\S))?)`,
);

/** `grep` over several files: `app.log:…` and `app.log:17:…` */
export const fileName: EnvelopeFormat = {
  firstCharacter: /[\w./]/,
  open(line) {
    const match = MAY_BE_FILE.test(line) && FILE_NAME.exec(line);
    if (!match) return undefined;
    const [head, spaced, file = spaced, number] = match;
    const fields = number === undefined ? { file } : { file, line: number };
    const content = line.slice(head.length);
    return { kind: 'relay', content, writer: file, fields, isDoubtful: true };
  },
};

/** Up to four names, and then what is plainly a record: JSON, logfmt or glog. */
const BEFORE_RECORD =
  /^(?:[^\s"{=]{1,200} +){1,4}?(?:\S{1,80}\]: )?(?=\{"(?:.{0,2000}?")?(?:level|severity|msg|message)":|(?:(?:time|ts|t)=(?:"[^"]{1,40}"|\S{1,40}) )?(?:level|lvl)=[A-Za-z]+ \w+=|[IWEF]\d{4} \d\d:\d\d:\d\d\.\d{6} )/;
const NAMES_ONLY = /^(?:\[([^\]:]+)\]|([^:[]+?)):?$/;

/** Whatever else a tool puts before a structured record: stern's `web-7 app {…}`, `[api] {…}`. */
export const prefix: EnvelopeFormat = {
  firstCharacter: /[\w[(*]/,
  open(line) {
    const head = BEFORE_RECORD.exec(line)?.[0];
    if (head === undefined) return undefined;
    const [content, text] = [line.slice(head.length), head.trimEnd()];
    const [, enclosed, scope = enclosed] = NAMES_ONLY.exec(text) ?? [];
    const fields = scope === undefined ? { prefix: text } : undefined;
    return { kind: 'relay', content, writer: scope, scope, fields, isDoubtful: true };
  },
};

const TIME = new RegExp(
  String.raw`^(?:[[(](${TIMESTAMP}|${UNIX_TIME})(?:[\])]:?|,? +([^\s\]]{1,20})\])|(${TIMESTAMP}|${UNIX_TIME}(?=:|(?<=\.\d+) ))(?::|[,|;](?!\d)|(?=\s|$)))\s?(?:[-|] )?`,
);
const DATED = String.raw`\d{1,4}[-/.]\d+[-/.]\d+\D{1,3}\d+:\d\d:\d\d\S{0,20}\s+\S`;
/** What may stand before a time with a date. */
const BEFORE_TIME = new RegExp(
  `^(?:${[
    // `[GIN] ` and `[Nest] 7 - `
    String.raw`\[(?<tag>[A-Za-z][\w.-]{0,40})\] +(?:(?<pid>\d+) +- )?(?=${DATED})`,
    // The prefix of Go's `log`
    String.raw`(?<name>[A-Za-z][\w.-]{0,40}): (?=\d{4}/)(?=${DATED})`,
    // Columns, as from `gh run view --log`
    String.raw`(?<column>[A-Za-z][^\t]{0,80})\t(?:(?<step>[^\t]{1,120})\t)?(?=${DATED})`,
    // Zabbix
    String.raw` {0,5}(?<process>\d+):(?=\d{8}:)`,
  ].join('|')})`,
);
const HAS_SECONDS = /\d:\d\d:\d\d|\d[-T ]\d\d\.\d\d\.\d\d(?!\d)|^1\d{9}|:\d{6}/;
/** The form that `docker logs -t` and `kubectl logs --timestamps` put before every line. */
const NANOSECONDS = /^.{10}T.{8}\.\d{9}\D/;

export const timestamp: EnvelopeFormat = {
  firstCharacter: /[ \w[(]/,
  open(line, outer) {
    const before = BEFORE_TIME.exec(line);
    const lead = before?.[0] ?? '';
    const [head = '', enclosed, thread, stamp = enclosed] =
      TIME.exec(line.slice(lead.length)) ?? [];
    // With no level to show that this is a log, only a time with seconds will do.
    if (stamp === undefined || !HAS_SECONDS.test(stamp)) return undefined;
    // After another time, a lone clock is more likely a duration, and a long number a count.
    if (outer.at(-1)?.stamp !== undefined && /^\d\d?:|^\d{10}/.test(stamp)) return undefined;
    const content = line.slice(lead.length + head.length);
    const kind = NANOSECONDS.test(stamp) ? 'relay' : 'timestamp';
    if (!before && thread === undefined) return { kind, content, stamp };
    const {
      tag,
      name = tag,
      column: scope = name,
      process,
      pid = process,
      step,
    } = before?.groups ?? {};
    return { kind, content, stamp, scope, fields: withoutEmptyFields({ pid, step, thread }) };
  },
};

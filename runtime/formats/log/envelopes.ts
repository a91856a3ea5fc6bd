/** Envelopes: what a container runtime, a collector or `grep` puts round a program's line. */
import type { DataRecord } from '../record.ts';
import { parseJsonObject } from './json.ts';
import { LEVEL_SPELLINGS } from './levels.ts';
import type { Level } from './record.ts';
import { TIMESTAMP } from './timestamps.ts';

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
/** `kubectl logs --prefix`; or any name in brackets, if JSON or logfmt follows. */
const BRACKET_LABEL =
  /^\[(pod\/[^\s\]]{1,400}|[\w./-]{1,80}(?=\] (?:\{".*"(?:level|msg|message)"|(?:time|ts|level)=)))\](?: |$)/;
const REPLICA = /[-_.]\d+$/;

export const label: EnvelopeFormat = {
  firstCharacter: /[a-z\d[]/,
  open(line) {
    const isBracketed = line.startsWith('[');
    const [head = '', name] = (isBracketed ? BRACKET_LABEL : BAR_LABEL).exec(line) ?? [];
    if (name === undefined || LEVEL_SPELLINGS.has(name)) return undefined;
    const content = line.slice(head.length);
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

const TIME = new RegExp(
  String.raw`^(?:\[(${TIMESTAMP})\]:?|(${TIMESTAMP})(?::|(?=\s|$)))\s?(?:[-|] )?`,
);
/** The form that `docker logs -t` and `kubectl logs --timestamps` put before every line. */
const NANOSECONDS = /^.{10}T.{8}\.\d{9}\D/;

export const timestamp: EnvelopeFormat = {
  firstCharacter: /[\d[ADFJMNOSTW]/,
  open(line, outer) {
    const [head = '', enclosed, stamp = enclosed] = TIME.exec(line) ?? [];
    // With no level to show that this is a log, only a clock with seconds will do.
    if (stamp === undefined || !/\d:\d\d:\d\d/.test(stamp)) return undefined;
    // After another time, a lone clock is more likely a duration.
    if (outer.at(-1)?.stamp !== undefined && /^\d\d?:/.test(stamp)) return undefined;
    const content = line.slice(head.length);
    return { kind: NANOSECONDS.test(stamp) ? 'relay' : 'timestamp', content, stamp };
  },
};

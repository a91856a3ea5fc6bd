import { DataError } from '../formats/data-error.ts';
import { field } from '../formats/record.ts';
import type { SourceKind } from './source-kind.ts';

/** A kind of source whose code is loaded on first use, with what must be known before that. */
export interface ReadingKind {
  load(): Promise<SourceKind>;
  /** Whether a source with these options streams. A stream is never paused. */
  isStream?(options: unknown): boolean;
  /** Whether it reads log lines itself, and streams the records as JSON lines whatever `parse` says. */
  readonly givesLogRecords?: boolean;
  /** True if restarting its stream would only read the same lines again. */
  readonly rereadsOnRestart?: boolean;
  /** Whether a stream with these options gives every record that there has been, and could again. */
  readsFromStart?(options: unknown): boolean;
  /** Whether a reading mostly waits for the network, and so costs little while it does. */
  readonly isRemote?: boolean;
  /** The path of the file that it reads, which may be a glob. */
  pathOf?(options: unknown): unknown;
  /** Whether the options ask for restarts, which then follow `every: manual` too. */
  asksForRestarts?(options: unknown): boolean;
  /** Whether it saves work by reading only the fields that bindings use. */
  readonly selectsFields?: boolean;
}

/** A kind of source that reads nothing: its value is computed from its options, and may be null. */
export interface DerivedKind {
  derive(options: unknown): unknown;
}

export type RegisteredKind = ReadingKind | DerivedKind;

const always = (): boolean => true;
const withOption =
  (name: string) =>
  (options: unknown): boolean =>
    Boolean(field(options, name));

const KINDS = new Map(
  Object.entries<RegisteredKind>({
    command: {
      load: async () => (await import('./command.ts')).command,
      isStream: withOption('stream'),
      asksForRestarts: withOption('restart'),
    },
    data: { derive: (options) => field(options, 'data') },
    file: {
      load: async () => (await import('./file.ts')).file,
      isStream: withOption('follow'),
      pathOf: (options) => field(options, 'file'),
      readsFromStart: withOption('from-start'),
      rereadsOnRestart: true,
    },
    http: {
      load: async () => (await import('./http.ts')).http,
      isRemote: true,
      isStream: withOption('stream'),
    },
    loki: {
      load: async () => (await import('./loki.ts')).loki,
      isRemote: true,
      isStream: withOption('stream'),
      givesLogRecords: true,
    },
    prometheus: { load: async () => (await import('./prometheus.ts')).prometheus, isRemote: true },
    sql: { load: async () => (await import('./sql.ts')).sql, isRemote: true },
    stdin: {
      load: async () => (await import('./stdin.ts')).stdin,
      isStream: always,
      rereadsOnRestart: true,
    },
    system: { load: async () => (await import('./system.ts')).system, selectsFields: true },
    websocket: { load: async () => (await import('./websocket.ts')).websocket, isStream: always },
  }),
);

export function builtInKind(name: string): RegisteredKind {
  const kind = KINDS.get(name);
  if (!kind) throw new DataError(`no source is of kind "${name}"`);
  return kind;
}

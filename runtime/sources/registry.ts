import { field } from '../formats/record.ts';
import type { SourceKind } from './kind.ts';

/** Each kind loads when a dashboard first uses it. `data` reads nothing, so it has no entry. */
const registry = new Map<string, () => Promise<SourceKind>>(
  Object.entries({
    command: async () => (await import('./command.ts')).command,
    file: async () => (await import('./file.ts')).file,
    http: async () => (await import('./http.ts')).http,
    prometheus: async () => (await import('./prometheus.ts')).prometheus,
    stdin: async () => (await import('./stdin.ts')).stdin,
    system: async () => (await import('./system.ts')).system,
    websocket: async () => (await import('./websocket.ts')).websocket,
  }),
);

export async function loadKind(name: string): Promise<SourceKind> {
  const load = registry.get(name);
  if (!load) throw new Error(`no source is of kind "${name}"`);
  return load();
}

/** Whether a source streams, told without loading its kind. */
export function isStream(kind: string, options: unknown): boolean {
  return (
    ['stdin', 'websocket'].includes(kind) ||
    Boolean(field(options, 'stream') || field(options, 'follow'))
  );
}

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folders: string[] = [];

/** Creates an empty temporary folder, which lasts until `removeTempFolders`. */
export function createTempFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'tui-bench-'));
  folders.push(folder);
  return folder;
}

export function removeTempFolders(): void {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

import { mkdirSync, readFileSync, renameSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { realPath } from '../../config/files.ts';
import { saveFile } from '../../config/save-file.ts';
import { xdgHome } from '../../config/xdg.ts';
import { codeOf, describeFileError } from '../../formats/data-error.ts';
import { type DataRecord, isRecord } from '../../formats/record.ts';

const VERSION = 1;

export interface SavedState {
  readonly vars: DataRecord;
  /** The title of the current page, as written in the dashboard. */
  readonly page: string | undefined;
  readonly widgets: DataRecord;
}

function parse(text: string): SavedState | 'damaged' | 'newer' {
  try {
    const { version, vars, page, widgets } = JSON.parse(text);
    if (Number.isInteger(version) && version > VERSION) return 'newer';
    const isValid = version === VERSION && isRecord(vars) && isRecord(widgets);
    return isValid
      ? { vars, widgets, page: typeof page === 'string' ? page : undefined }
      : 'damaged';
  } catch {
    return 'damaged';
  }
}

/**
 * One dashboard's saved state, under the XDG state folder. File errors are reported to `notify`,
 * never thrown.
 */
export class StateFile {
  private readonly path: string;
  private lastText?: string;
  private isDisabled = false;

  constructor(
    dashboard: string,
    private readonly notify: (message: string) => void,
  ) {
    const home = xdgHome('STATE');
    const real = realPath(dashboard);
    const hash = process
      .getBuiltinModule('node:crypto')
      .createHash('sha256')
      .update(real)
      .digest('hex')
      .slice(0, 12);
    this.path = join(home, 'tui', `${basename(real).replace(/\.\w+$/, '')}-${hash}.json`);
  }

  read(): SavedState | undefined {
    try {
      this.lastText = readFileSync(this.path, 'utf8');
      const state = parse(this.lastText);
      if (typeof state === 'object') return state;
      if (state === 'newer') this.disable(`${this.path} is from a later release of tui`);
      else {
        const backupPath = `${this.path}.damaged-${Date.now()}`;
        renameSync(this.path, backupPath);
        this.notify(`The saved state was damaged, and is set aside as ${backupPath}`);
      }
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') this.disable(describeFileError(error, this.path));
    }
    return undefined;
  }

  write(state: SavedState): void {
    const text = `${JSON.stringify({ version: VERSION, ...state }, null, 2)}\n`;
    if (this.isDisabled || text === this.lastText) return;
    try {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      saveFile(this.path, text, { mode: 0o600 });
      this.lastText = text;
    } catch (error) {
      this.disable(describeFileError(error, this.path, 'write'));
    }
  }

  private disable(reason: string): void {
    this.isDisabled = true;
    this.notify(`State will not be saved: ${reason}`);
  }
}

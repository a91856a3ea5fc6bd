import { mkdirSync, readFileSync, renameSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { realPath, writeAtomically } from '../../config/files.ts';
import { xdgHome } from '../../config/xdg.ts';
import { codeOf, describeFileError } from '../../formats/data-error.ts';
import { type DataRecord, isRecord } from '../../formats/record.ts';

const VERSION = 1;

export interface SavedState {
  readonly vars: DataRecord;
  /** Its title as written. */
  readonly page: string | undefined;
  readonly widgets: DataRecord;
}

function parse(text: string): SavedState | 'damaged' | 'newer' {
  try {
    const { version, vars, page, widgets } = JSON.parse(text);
    if (Number.isInteger(version) && version > VERSION) return 'newer';
    const isSound = version === VERSION && isRecord(vars) && isRecord(widgets);
    return isSound
      ? { vars, widgets, page: typeof page === 'string' ? page : undefined }
      : 'damaged';
  } catch {
    return 'damaged';
  }
}

/** One dashboard's saved state, under the XDG state folder. Trouble with it is a notice, never a stop. */
export class StateFile {
  private readonly path: string;
  private written?: string;
  private isOff = false;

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
      this.written = readFileSync(this.path, 'utf8');
      const state = parse(this.written);
      if (typeof state === 'object') return state;
      if (state === 'newer') this.turnOff(`${this.path} is from a later release of tui`);
      else {
        const aside = `${this.path}.damaged-${Date.now()}`;
        renameSync(this.path, aside);
        this.notify(`The saved state was damaged, and is set aside as ${aside}`);
      }
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') this.turnOff(describeFileError(error, this.path));
    }
    return undefined;
  }

  write(state: SavedState): void {
    const text = `${JSON.stringify({ version: VERSION, ...state }, null, 2)}\n`;
    if (this.isOff || text === this.written) return;
    try {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      writeAtomically(this.path, text, 0o600);
      this.written = text;
    } catch (error) {
      this.turnOff(describeFileError(error, this.path, 'write'));
    }
  }

  private turnOff(why: string): void {
    this.isOff = true;
    this.notify(`State will not be saved: ${why}`);
  }
}

import { mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { createLoadContext } from '../../../config/files.ts';
import type { SourceFile } from '../../../config/problem.ts';
import { saveFile } from '../../../config/save-file.ts';
import { readTheme, themeFormatOf } from '../../../config/theme.ts';
import { codeOf, DataError, describeFileError } from '../../../formats/data-error.ts';
import { exportTheme } from '../../../theme/export.ts';
import { resolveTheme } from '../../../theme/resolve.ts';
import type { Theme, ThemeSpec } from '../../../theme/theme.ts';
import {
  type EncodedText,
  fromBytes,
  normalizedText,
  toBytes,
  withEditedText,
} from './encoded-text.ts';
import { setThemeValue } from './file-edit.ts';
import { labelOf, type Role, rolesOf, valueIn } from './roles.ts';

interface Version {
  readonly file: EncodedText;
  readonly theme: Theme;
}

export type SaveResult =
  | { readonly outcome: 'saved' }
  /**
   * The file had changed on disk, so nothing was written. `dropped` lists the edits lost in the
   * merge.
   */
  | { readonly outcome: 'merged'; readonly dropped: readonly string[] };

function toSourceFile(name: string, file: EncodedText): SourceFile {
  return { name, path: resolve(name), text: normalizedText(file) };
}

function loadVersion(name: string, file: EncodedText): Version {
  const loading = createLoadContext();
  const spec = readTheme(toSourceFile(name, file), loading);
  const problem = loading.problems.list().find(({ severity }) => severity === 'error');
  if (problem || !spec) throw new DataError(problem?.message ?? 'it is not a theme');
  return { file, theme: resolveTheme(spec) };
}

function applyEdit(name: string, version: Version, role: Role, value: string): Version {
  const { file, theme } = version;
  if (valueIn(theme.spec, role) === value) return version;
  const text = setThemeValue(toSourceFile(name, file), theme.spec, role, value);
  return loadVersion(name, withEditedText(file, text));
}

function readIfExists(name: string): Buffer | undefined {
  try {
    return readFileSync(name);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw new DataError(describeFileError(error, name));
  }
}

function write(name: string, bytes: Buffer): void {
  try {
    mkdirSync(dirname(name), { recursive: true });
    saveFile(name, bytes);
  } catch (error) {
    throw new DataError(describeFileError(error, name, 'write'));
  }
}

/**
 * A theme being edited, with undo. Each edit changes the file's text, and the theme is loaded from
 * that text, so the preview matches what will be saved. An invalid edit throws a DataError and
 * changes nothing.
 */
export class Draft {
  private redoStack: Version[] = [];
  private undoStack: Version[] = [];
  private committed: Version;
  /** An uncommitted edit: text being typed, or a slider being dragged. */
  private pending?: Version;

  private constructor(
    readonly name: string,
    private saved: Version,
    public exists: boolean,
  ) {
    this.committed = saved;
  }

  static open(name: string): Draft {
    const bytes = readIfExists(name);
    if (!bytes) throw new DataError(`cannot read ${name}: no such file`);
    return new Draft(name, loadVersion(name, fromBytes(bytes)), true);
  }

  /** A copy of a theme, for a file that saving will create. */
  static copy(name: string, from: ThemeSpec): Draft {
    const named = resolveTheme({ ...from, name: basename(name, extname(name)) });
    let version = loadVersion(name, {
      raw: exportTheme(named, themeFormatOf(name)),
      encoding: 'utf8',
    });
    // Exporting resolves every colour. Restore references to other colours, so that they follow
    // edits.
    for (const role of rolesOf(from)) {
      const value = valueIn(from, role);
      if (Object.hasOwn(from.colors, value)) version = applyEdit(name, version, role, value);
    }
    return new Draft(name, version, false);
  }

  get theme(): Theme {
    return (this.pending ?? this.committed).theme;
  }

  get changed(): Role[] {
    const { spec } = this.theme;
    const before = this.saved.theme.spec;
    return rolesOf(spec).filter((role) => valueIn(spec, role) !== valueIn(before, role));
  }

  /** Applies a value provisionally, replacing any pending edit, until `commit` or `discard`. */
  setPending(role: Role, value: string): void {
    this.pending = applyEdit(this.name, this.committed, role, value);
  }

  commit(): void {
    const { pending, committed } = this;
    this.discard();
    if (!pending || pending.file.raw === committed.file.raw) return;
    this.undoStack.push(committed);
    this.redoStack = [];
    this.committed = pending;
  }

  discard(): void {
    this.pending = undefined;
  }

  set(role: Role, value: string): void {
    this.setPending(role, value);
    this.commit();
  }

  /** Returns whether there was anything to undo. */
  undo(): boolean {
    return this.step(this.undoStack, this.redoStack);
  }

  redo(): boolean {
    return this.step(this.redoStack, this.undoStack);
  }

  save(): SaveResult {
    this.commit();
    const onDisk = readIfExists(this.name);
    if (onDisk && fromBytes(onDisk).raw !== this.saved.file.raw) return this.merge(onDisk);
    write(this.name, toBytes(this.committed.file));
    this.saved = this.committed;
    this.exists = true;
    return { outcome: 'saved' };
  }

  private step(from: Version[], to: Version[]): boolean {
    this.commit();
    const version = from.pop();
    if (!version) return false;
    to.push(this.committed);
    this.committed = version;
    return true;
  }

  /** Reloads the file, and reapplies each edit whose value did not also change on disk. */
  private merge(onDisk: Buffer): SaveResult {
    let theirs: Version;
    try {
      theirs = loadVersion(this.name, fromBytes(onDisk));
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      throw new DataError(`Not saved: it has changed on disk, and is broken: ${error.message}`);
    }
    const dropped: string[] = [];
    let merged = theirs;
    for (const role of this.changed) {
      const [before, now, mine = ''] = [this.saved, merged, this.committed].map(({ theme }) =>
        valueIn(theme.spec, role),
      );
      try {
        if (now === before) merged = applyEdit(this.name, merged, role, mine);
      } catch (error) {
        if (!(error instanceof DataError)) throw error;
      }
      if (valueIn(merged.theme.spec, role) !== mine) dropped.push(`${labelOf(role)} ${mine}`);
    }
    // Older versions lack what changed on disk, so going back to one would overwrite it.
    this.undoStack = merged === theirs ? [] : [theirs];
    this.redoStack = [];
    this.saved = theirs;
    this.committed = merged;
    this.exists = true;
    return { outcome: 'merged', dropped };
  }
}

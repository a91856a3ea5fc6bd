import { accessSync, constants, lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { startLoading, writeAtomically } from '../../../config/files.ts';
import type { SourceFile } from '../../../config/problem.ts';
import { readTheme, themeFormatOf } from '../../../config/theme.ts';
import { codeOf, DataError, describeFileError } from '../../../formats/data-error.ts';
import { exportTheme } from '../../../theme/export.ts';
import { resolveTheme } from '../../../theme/resolve.ts';
import type { Theme, ThemeSpec } from '../../../theme/theme.ts';
import { withValue } from './file-edit.ts';
import { labelOf, type Role, rolesOf, valueIn } from './roles.ts';
import { fromBytes, plainText, rewritten, type Stored, toBytes } from './stored.ts';

interface Version {
  readonly stored: Stored;
  readonly theme: Theme;
}

export type Saving =
  | { readonly outcome: 'saved' }
  /** Nothing was written. `dropped` are the edits that gave way to those on disk. */
  | { readonly outcome: 'merged'; readonly dropped: readonly string[] };

function sourceOf(name: string, stored: Stored): SourceFile {
  return { name, path: resolve(name), text: plainText(stored) };
}

function load(name: string, stored: Stored): Version {
  const loading = startLoading();
  const spec = readTheme(sourceOf(name, stored), loading);
  const problem = loading.problems.list().find(({ severity }) => severity === 'error');
  if (problem || !spec) throw new DataError(problem?.message ?? 'it is not a theme');
  return { stored, theme: resolveTheme(spec) };
}

function edited(name: string, version: Version, role: Role, value: string): Version {
  const { stored, theme } = version;
  if (valueIn(theme.spec, role) === value) return version;
  const text = withValue(sourceOf(name, stored), theme.spec, role, value);
  return load(name, rewritten(stored, text));
}

function readIfThere(name: string): Buffer | undefined {
  try {
    return readFileSync(name);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw new DataError(describeFileError(error, name));
  }
}

function write(name: string, bytes: Buffer, exists: boolean): void {
  try {
    // A rename would get past a file's being read-only.
    if (exists) accessSync(name, constants.W_OK);
    else mkdirSync(dirname(name), { recursive: true });
    const isLinkToNothing = !exists && lstatSync(name, { throwIfNoEntry: false }) !== undefined;
    if (isLinkToNothing) writeFileSync(name, bytes);
    else writeAtomically(name, bytes);
  } catch (error) {
    throw new DataError(describeFileError(error, name, 'write'));
  }
}

/**
 * A theme being edited. Each edit is made to the file's text, and the theme is what that loads as, so
 * what shows is what will be saved. Whatever cannot be done is a DataError, and changes nothing.
 */
export class Draft {
  private undone: Version[] = [];
  private earlier: Version[] = [];
  private kept: Version;
  /** An edit under way: text being typed, or a slider being dragged. */
  private trial?: Version;

  private constructor(
    readonly name: string,
    private saved: Version,
    public exists: boolean,
  ) {
    this.kept = saved;
  }

  static open(name: string): Draft {
    const bytes = readIfThere(name);
    if (!bytes) throw new DataError(`cannot read ${name}: no such file`);
    return new Draft(name, load(name, fromBytes(bytes)), true);
  }

  /** A copy of a theme, for a file that saving will create. */
  static copy(name: string, from: ThemeSpec): Draft {
    const named = resolveTheme({ ...from, name: basename(name, extname(name)) });
    let version = load(name, { raw: exportTheme(named, themeFormatOf(name)), encoding: 'utf8' });
    // An export resolves every colour, but one that names another should follow an edit to it.
    for (const role of rolesOf(from)) {
      const value = valueIn(from, role);
      if (Object.hasOwn(from.colors, value)) version = edited(name, version, role, value);
    }
    return new Draft(name, version, false);
  }

  get theme(): Theme {
    return (this.trial ?? this.kept).theme;
  }

  get changed(): Role[] {
    const { spec } = this.theme;
    const before = this.saved.theme.spec;
    return rolesOf(spec).filter((role) => valueIn(spec, role) !== valueIn(before, role));
  }

  /** Shows a value, in place of the last that was tried, until `keep` or `drop`. */
  attempt(role: Role, value: string): void {
    this.trial = edited(this.name, this.kept, role, value);
  }

  keep(): void {
    const { trial, kept } = this;
    this.drop();
    if (!trial || trial.stored.raw === kept.stored.raw) return;
    this.earlier.push(kept);
    this.undone = [];
    this.kept = trial;
  }

  drop(): void {
    this.trial = undefined;
  }

  set(role: Role, value: string): void {
    this.attempt(role, value);
    this.keep();
  }

  /** Gives whether there was anything to undo. */
  undo(): boolean {
    return this.step(this.earlier, this.undone);
  }

  redo(): boolean {
    return this.step(this.undone, this.earlier);
  }

  save(): Saving {
    this.keep();
    const onDisk = readIfThere(this.name);
    if (onDisk && fromBytes(onDisk).raw !== this.saved.stored.raw) return this.merge(onDisk);
    write(this.name, toBytes(this.kept.stored), onDisk !== undefined);
    this.saved = this.kept;
    this.exists = true;
    return { outcome: 'saved' };
  }

  private step(from: Version[], to: Version[]): boolean {
    this.keep();
    const version = from.pop();
    if (!version) return false;
    to.push(this.kept);
    this.kept = version;
    return true;
  }

  /** Starts again from what is on disk, with each edit that touches nothing that changed there. */
  private merge(onDisk: Buffer): Saving {
    let theirs: Version;
    try {
      theirs = load(this.name, fromBytes(onDisk));
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      throw new DataError(`Not saved: it has changed on disk, and is broken: ${error.message}`);
    }
    const dropped: string[] = [];
    let merged = theirs;
    for (const role of this.changed) {
      const [before, now, mine = ''] = [this.saved, merged, this.kept].map(({ theme }) =>
        valueIn(theme.spec, role),
      );
      try {
        if (now === before) merged = edited(this.name, merged, role, mine);
      } catch (error) {
        if (!(error instanceof DataError)) throw error;
      }
      if (valueIn(merged.theme.spec, role) !== mine) dropped.push(`${labelOf(role)} ${mine}`);
    }
    // Older versions lack what changed on disk, so going back to one would overwrite it.
    this.earlier = merged === theirs ? [] : [theirs];
    this.undone = [];
    this.saved = theirs;
    this.kept = merged;
    this.exists = true;
    return { outcome: 'merged', dropped };
  }
}

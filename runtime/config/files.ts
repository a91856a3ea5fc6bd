import {
  chmodSync,
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { nearest } from '../expressions/mistake.ts';
import { expandHome } from '../expressions/path.ts';
import { DataError, describeFileError } from '../formats/data-error.ts';
import { decode } from '../formats/decode.ts';
import { isBuiltInLayout } from './built-in.ts';
import { MAX_BYTES, TOO_LARGE } from './limits.ts';
import { type Place, Problems, type SourceFile, startOf } from './problem.ts';

/** One attempt to load a dashboard or theme. */
export interface Loading {
  readonly problems: Problems;
  /** Poor contrast is for `validate` to mention, not for every start. */
  readonly judgesContrast?: boolean;
  /** Every file that was asked for, by path, with its text; undefined if it could not be read. */
  readonly files: Map<string, string | undefined>;
}

export function startLoading(): Loading {
  return { problems: new Problems(), files: new Map() };
}

/** A path as written in `from`: relative to that file, with `~` for the home folder. */
export function pathFrom(from: string, written: string): string {
  const path = expandHome(written);
  // A built-in layout behaves as the copy would that `tui init` puts in the user's folder.
  return isAbsolute(path) || isBuiltInLayout(from) ? path : join(dirname(from), path);
}

/** Stops at the limit, so that a device or a huge file is refused at once. */
function readBytes(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    for (let total = 0; total <= MAX_BYTES; ) {
      const chunk = Buffer.allocUnsafe(64 * 1024);
      const count = readSync(descriptor, chunk);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
    throw new DataError(TOO_LARGE);
  } finally {
    closeSync(descriptor);
  }
}

function readText(path: string): string {
  return decode(readBytes(path), undefined, 'save the file as UTF-8').replace(/\r\n?/g, '\n');
}

/** A file's text now, as `Loading.files` would hold it. */
export function currentText(path: string): string | undefined {
  try {
    return readText(path);
  } catch {
    return undefined;
  }
}

function explainMissing(name: string): string {
  const folder = dirname(name);
  let siblings: string[] = [];
  try {
    siblings = readdirSync(folder);
  } catch {
    // Nothing to suggest from.
  }
  const word = basename(name);
  const meant =
    siblings.find((sibling) => sibling.startsWith(`${word}.`)) ?? nearest(word, siblings);
  return meant === undefined || meant === word ? '' : `: did you mean "${join(folder, meant)}"?`;
}

/** Reads a file. A failure is reported at `namedAt`, where another file asked for this one. */
export function readSource(
  name: string,
  loading: Loading,
  namedAt?: Place,
  preface = '',
): SourceFile | undefined {
  const path = resolve(name);
  try {
    const text = readText(path);
    loading.files.set(path, text);
    return { name, path, text };
  } catch (error) {
    loading.files.set(path, undefined);
    const own = startOf({ name, path, text: '' });
    if (error instanceof DataError) loading.problems.error(own, error.message);
    else {
      const hint = existsSync(path) ? '' : explainMissing(name);
      loading.problems.error(namedAt ?? own, preface + describeFileError(error, name) + hint);
    }
    return undefined;
  }
}

/** A path with its symbolic links followed, if it exists. */
export function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

/** Replaces a file whole or not at all. It keeps its mode, and a symbolic link to it stays one. */
export function writeAtomically(name: string, content: string | Uint8Array, newMode = 0o666): void {
  const path = realPath(name);
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
  const mode = statSync(path, { throwIfNoEntry: false })?.mode;
  try {
    writeFileSync(draft, content, { mode: mode ?? newMode, flush: true });
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

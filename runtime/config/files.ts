/** Reads dashboard and theme files. */
import { closeSync, existsSync, openSync, readdirSync, readSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { expandHome } from '../expressions/expand-home.ts';
import { closestMatch } from '../expressions/suggestions.ts';
import { DataError, describeFileError } from '../formats/data-error.ts';
import { decode } from '../formats/decode.ts';
import { isBuiltInLayout } from './built-in.ts';
import { MAX_BYTES, TOO_LARGE } from './limits.ts';
import { type Place, Problems, type SourceFile, startOf } from './problem.ts';

/** The state of one attempt to load a dashboard or theme. */
export interface LoadContext {
  readonly problems: Problems;
  /**
   * Whether to warn of poor contrast. Only `tui validate` does, so that a run does not warn at
   * every start.
   */
  readonly checksContrast?: boolean;
  /** The text of every file that the load tried to read, by path; undefined if the read failed. */
  readonly files: Map<string, string | undefined>;
}

export function createLoadContext(): LoadContext {
  return { problems: new Problems(), files: new Map() };
}

/**
 * Interprets a path written in the file `from`: relative to that file, with `~` for the home
 * folder.
 */
export function pathFrom(from: string, written: string): string {
  const path = expandHome(written);
  // A built-in layout's paths are relative to the working directory, as in a copy made by `tui
  // init`.
  return isAbsolute(path) || isBuiltInLayout(from) ? path : join(dirname(from), path);
}

/** Reads in chunks up to `MAX_BYTES`, so that a device or a huge file is rejected quickly. */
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

/**
 * A file's current text, in the form that `LoadContext.files` holds; undefined if it is unreadable.
 */
export function currentText(path: string): string | undefined {
  try {
    return readText(path);
  } catch {
    return undefined;
  }
}

function suggestSibling(name: string): string {
  const folder = dirname(name);
  let siblings: string[] = [];
  try {
    siblings = readdirSync(folder);
  } catch {
    // Nothing to suggest from.
  }
  const word = basename(name);
  const suggestion =
    siblings.find((sibling) => sibling.startsWith(`${word}.`)) ?? closestMatch(word, siblings);
  return suggestion === undefined || suggestion === word
    ? ''
    : `: did you mean "${join(folder, suggestion)}"?`;
}

/**
 * Reads a config file. A failure is reported at `namedAt`, the place where another file refers to
 * it.
 */
export function readSourceFile(
  name: string,
  context: LoadContext,
  namedAt?: Place,
  prefix = '',
): SourceFile | undefined {
  const path = resolve(name);
  try {
    const text = readText(path);
    context.files.set(path, text);
    return { name, path, text };
  } catch (error) {
    context.files.set(path, undefined);
    const own = startOf({ name, path, text: '' });
    if (error instanceof DataError) context.problems.error(own, error.message);
    else {
      const hint = existsSync(path) ? '' : suggestSibling(name);
      context.problems.error(namedAt ?? own, prefix + describeFileError(error, name) + hint);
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

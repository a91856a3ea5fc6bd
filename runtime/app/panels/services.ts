import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { DataError, describeFileError, messageOf } from '../../formats/data-error.ts';
import type { Cancel, Clock } from '../../sources/clock.ts';
import { TooLarge } from '../../sources/collect.ts';
import type { Awaited, FileEntry, Files } from '../../widgets/widget.ts';

async function explained<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    // A widget's limit is its own, which no `max-bytes` changes.
    if (error instanceof TooLarge)
      throw new DataError(`the file is over the limit of ${error.limit}`);
    throw error instanceof DataError ? error : new DataError(describeFileError(error, path));
  }
}

/** The file system, as far as a widget may see it. */
export const files: Files = {
  decodeImage: async (file) => (await import('../../sources/images.ts')).decodeInWorker(file),
  read: (path, maxBytes) =>
    explained(path, async () => (await import('../../sources/file.ts')).readAll(path, maxBytes)),
  list: (folder) =>
    explained(folder, async () => {
      const entries = await readdir(folder, { withFileTypes: true });
      const described = entries.map(async (entry): Promise<FileEntry> => {
        const isLink = entry.isSymbolicLink();
        const target = await stat(join(folder, entry.name)).catch(() => undefined);
        return {
          name: entry.name,
          isFolder: target?.isDirectory() ?? false,
          isLink,
          size: target?.size,
          modified: target?.mtimeMs,
        };
      });
      return Promise.all(described);
    }),
};

const refuse = (): Promise<never> => Promise.reject(new DataError('a recording holds no files'));
export const NO_FILES: Files = { ...files, read: refuse, list: refuse };

/** What a panel's widget is waiting for: slow work, and the next step of an animation. */
export class Errands {
  private readonly slots = new Map<
    string,
    { inputs: readonly unknown[]; result: Awaited<unknown> }
  >();
  private cancelRedraw?: Cancel;
  private redrawAt = Infinity;

  /** Whom to tell. It changes when a reload builds the panel anew. */
  onDone = (): void => {};

  get isBusy(): boolean {
    return [...this.slots.values()].some(({ result }) => result.isPending);
  }

  awaited<Value>(
    name: string,
    inputs: readonly unknown[],
    work: () => Promise<Value>,
  ): Awaited<Value> {
    const last = this.slots.get(name);
    const isSame =
      last?.inputs.length === inputs.length &&
      inputs.every((input, at) => input === last.inputs[at]);
    // One at a time: the inputs of the moment are taken up when the work under way is done.
    if (!last || (!isSame && !last.result.isPending)) {
      const slot = {
        inputs,
        result: { value: last?.result.value, isPending: true } as Awaited<unknown>,
      };
      this.slots.set(name, slot);
      const finish = (result: Awaited<unknown>): void => {
        slot.result = result;
        this.onDone();
      };
      Promise.resolve()
        .then(work)
        .then(
          (value) => finish({ value, isPending: false }),
          (error: unknown) => finish({ error: messageOf(error), isPending: false }),
        );
    }
    // A name is used for one kind of work, so its value is of that work's type.
    return this.slots.get(name)?.result as Awaited<Value>;
  }

  redrawIn(milliseconds: number, clock: Clock): void {
    const due = clock.elapsed() + milliseconds;
    if (!(due < this.redrawAt)) return;
    this.cancelRedraw?.();
    this.redrawAt = due;
    this.cancelRedraw = clock.after(Math.max(1, milliseconds), () => {
      this.redrawAt = Infinity;
      this.onDone();
    });
  }

  /** Its panel has gone, or is about to be built anew. */
  detach(): void {
    this.cancelRedraw?.();
    this.redrawAt = Infinity;
    this.onDone = () => {};
  }
}

import { writeFileSync } from 'node:fs';
import { codeOf, describeFileError } from '../runtime/formats/data-error.ts';
import { EXIT_INVALID, Refusal } from './exit.ts';

/** Writes a file, but never over one that exists unless forced. */
export function writeFile(name: string, text: string, isForced = false): void {
  try {
    writeFileSync(name, text, { flag: isForced ? 'w' : 'wx' });
  } catch (error) {
    const exists = `${name} already exists: add --force to overwrite it`;
    throw new Refusal(
      EXIT_INVALID,
      codeOf(error) === 'EEXIST' ? exists : describeFileError(error, name, 'write'),
    );
  }
}

import { Option } from 'commander';
import { saveFile } from '../runtime/config/save-file.ts';
import { codeOf, describeFileError } from '../runtime/formats/data-error.ts';
import { CommandError, EXIT_INVALID } from './exit.ts';

export interface OutputFlags {
  readonly output?: string;
  readonly force?: boolean;
}

export function forceFlag(): Option {
  return new Option('--force', 'overwrite the file if it exists');
}

/** Writes to stdout or to the `-o` file. An existing file is overwritten only with `--force`. */
export function writeOutput(text: string, { output, force }: OutputFlags): void {
  if (output === undefined) {
    process.stdout.write(text);
    return;
  }
  try {
    saveFile(output, text, { isExclusive: !force });
  } catch (error) {
    const exists = `${output} already exists: add --force to overwrite it`;
    throw new CommandError(
      EXIT_INVALID,
      codeOf(error) === 'EEXIST' ? exists : describeFileError(error, output, 'write'),
    );
  }
}

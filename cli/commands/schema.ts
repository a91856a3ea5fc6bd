import { readFileSync } from 'node:fs';
import { Argument, type Command } from 'commander';
import { schemaPath } from '../../runtime/config/built-in.ts';

export function addSchema(program: Command): void {
  program
    .command('schema')
    .description('print a JSON Schema')
    .addArgument(
      new Argument('[KIND]', 'which one').choices(['dashboard', 'theme']).default('dashboard'),
    )
    .addHelpText('after', '\nExample:\n  tui schema theme > theme.schema.json')
    .action(
      (kind: 'dashboard' | 'theme') => void process.stdout.write(readFileSync(schemaPath(kind))),
    );
}

import { readFileSync } from 'node:fs';
import { Argument, type Command } from 'commander';
import { builtInNames, builtInPath } from '../../runtime/config/built-in.ts';
import { themeNames, themePaths } from '../../runtime/config/theme-names.ts';
import { checks } from '../../schema/generated/checks.js';

const KINDS = ['widgets', 'themes', 'layouts'] as const;
export type ListKind = (typeof KINDS)[number];
export type ListEntry = readonly [name: string, summary: string];

/** Returns each name with its summary: a widget's first sentence, or a file's opening comment. */
export function listEntries(kind: ListKind): ListEntry[] {
  if (kind === 'widgets') {
    return Object.entries(checks.widgets).map(([type, { shape }]) => [
      type,
      shape.description?.split(/(?<=\.) /)[0] ?? '',
    ]);
  }
  return (kind === 'themes' ? themeNames() : builtInNames(kind)).map((name) => {
    const text = readFileSync(
      (kind === 'themes' ? themePaths(name)[0] : builtInPath(kind, name)) ?? name,
      'utf8',
    );
    return [name, /^# (.*)/.exec(text)?.[1] ?? ''];
  });
}

function formatEntries(kind: ListKind, indent: string): string {
  const entries = listEntries(kind);
  const width = Math.max(...entries.map(([name]) => name.length));
  return entries.map(([name, summary]) => `${indent}${name.padEnd(width)}  ${summary}\n`).join('');
}

function list(only: ListKind | undefined): void {
  process.stdout.write(
    only
      ? formatEntries(only, '')
      : KINDS.map((kind) => `${kind}:\n${formatEntries(kind, '  ')}`).join('\n'),
  );
}

export function addList(program: Command): void {
  program
    .command('list')
    .description('list the widgets, themes and layouts')
    .addArgument(new Argument('[KIND]', 'only these').choices(KINDS))
    .addHelpText('after', '\nExample:\n  tui list themes')
    .action(list);
}

import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import * as api from '../../api/index.ts';
import * as testing from '../../api/testing.ts';
import { createProgram } from '../../cli/program.ts';
import { builtInNames, builtInPath } from '../../runtime/config/built-in.ts';
import { FORMATTERS } from '../../runtime/expressions/formatters.ts';
import { language } from '../../schema/language.ts';

/** Each key within a shape, and each word that one takes, as `columns[].align=left`. */
function namesIn(shape, path: string): string[] {
  if (typeof shape !== 'object') return [];
  return [
    ...(shape.enum ?? []).map((word) => `${path}=${word}`),
    ...(shape.anyOf ?? []).flatMap((branch) => namesIn(branch, path)),
    ...Object.entries(shape.properties ?? {}).flatMap(([key, inner]) => [
      `${path}.${key}`,
      ...namesIn(inner, `${path}.${key}`),
    ]),
    ...namesIn(shape.items, `${path}[]`),
    ...namesIn(shape.additionalProperties, `${path}.*`),
  ];
}

function namesOfCommand(command): string[] {
  const path = `tui ${command.name()}`;
  const withChoices = (name, { argChoices = [] }) => [
    `${path} ${name}`,
    ...argChoices.map((choice) => `${path} ${name}=${choice}`),
  ];
  return [
    path,
    ...command.registeredArguments.flatMap((argument, at) => withChoices(at + 1, argument)),
    ...command.options.flatMap((option) =>
      [option.long, option.short].filter(Boolean).flatMap((flag) => withChoices(flag, option)),
    ),
  ];
}

function namesOfLayout(name: string): string[] {
  const { vars = {} } = parse(readFileSync(builtInPath('layouts', name), 'utf8'));
  return [`layouts.${name}`, ...Object.keys(vars).map((key) => `layouts.${name}.vars.${key}`)];
}

/** All that a user can write in a file, on a command line or in an import, as of today. */
export function publicNames(): Set<string> {
  return new Set([
    ...Object.entries(language).flatMap(([group, shapes]) =>
      Object.entries(shapes).flatMap(([name, shape]) => namesIn(shape, `${group}.${name}`)),
    ),
    ...[...FORMATTERS].flatMap(([name, { args }]) => [
      `formatters.${name}`,
      ...args.map((_, at) => `formatters.${name}.${at + 1}`),
    ]),
    ...builtInNames('themes').map((name) => `themes.${name}`),
    ...builtInNames('layouts').flatMap(namesOfLayout),
    ...createProgram().commands.flatMap(namesOfCommand),
    ...Object.keys(api).map((name) => `tui-runner ${name}`),
    ...Object.keys(testing).map((name) => `tui-runner/testing ${name}`),
  ]);
}

/** The docs' reference tables, in Markdown. */

import { readFileSync } from 'node:fs';
import { builtInNames } from '../runtime/config/built-in.ts';
import { FORMATTERS } from '../runtime/expressions/formatters.ts';
import { language } from '../schema/language.ts';
import { describeExpected, joinWithOr, type Shape } from '../schema/shape.ts';

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n');
}

/** Describes a key's type, in fewer words than an error would use. */
function describeType(shape: Shape): string {
  if (shape['x-role'] === 'text') return 'text with markup';
  if (shape.enum) return shape.enum.map((word) => `\`${word}\``).join(', ');
  if (shape.anyOf && !shape['x-expects'])
    return joinWithOr([...new Set(shape.anyOf.map(describeType))]);
  return describeExpected(shape).replace(/(?:, such as|:) .*/, '');
}

function branches(shape: Shape | boolean | undefined): Shape[] {
  return typeof shape === 'object' ? [...(shape.anyOf ?? [shape])] : [];
}

function keyRows(shape: Shape, prefix = ''): string[][] {
  return Object.entries(shape.properties ?? {}).flatMap(([key, inner]) => {
    const initial = inner.default === undefined ? '' : `\`${inner.default}\``;
    const defaultCell = shape.required?.includes(key) ? 'required' : initial;
    const own = [`\`${prefix}${key}\``, describeType(inner), defaultCell, inner.description ?? ''];
    const nested = branches(inner).flatMap((branch) => [
      ...keyRows(branch, `${prefix}${key}.`),
      ...branches(branch.items).flatMap((item) => keyRows(item, `${prefix}${key}[].`)),
      ...branches(branch.additionalProperties).flatMap((value) =>
        keyRows(value, `${prefix}${key}.NAME.`),
      ),
    ]);
    return [own, ...nested];
  });
}

function keyTable(shapes: readonly Shape[]): string {
  return table(
    ['Key', 'Takes', 'Default', 'Meaning'],
    shapes.flatMap((shape) => keyRows(shape)),
  );
}

function widgetSection(type: string, shape: Shape): string {
  const example = readFileSync(`docs/examples/${type}.yaml`, 'utf8').replace(/^# \d+x\d+\n/, '');
  const picture = `![The ${type} example](pictures/${type}.svg)`;
  return [
    `## ${type}`,
    shape.description,
    picture,
    `\`\`\`yaml\n${example}\`\`\``,
    keyTable([shape]),
  ].join('\n\n');
}

function formatterTable(): string {
  const usage = (name: string, args: readonly string[]): string =>
    args.length > 0 ? `${name}(${args.join(', ')})` : name;
  return table(
    ['Formatter', 'Does'],
    [...FORMATTERS].map(([name, { args, description }]) => [
      `\`${usage(name, args)}\``,
      description,
    ]),
  );
}

function themeTable(): string {
  const row = (name: string): string[] => {
    const comments = readFileSync(`themes/${name}.yaml`, 'utf8').match(/(?<=^# ).*/gm) ?? [];
    return [`\`${name}\``, `![${name}](pictures/theme-${name}.svg)`, comments.join(' ')];
  };
  return table(['Name', 'Picture', 'About'], builtInNames('themes').map(row));
}

function actionSections(): string {
  return Object.entries(language.actions)
    .map(([kind, shape]) => `### ${kind}\n\n${shape.description}\n\n${keyTable([shape])}`)
    .join('\n\n');
}

function widgetSections(): string {
  const types = Object.entries(language.widgets);
  const contents = types.map(([type]) => `[${type}](#${type})`).join(' · ');
  return [contents, ...types.map(([type, shape]) => widgetSection(type, shape))].join('\n\n');
}

function shapeAt(path: string): Shape {
  const [group = '', name = ''] = path.split('.');
  const groups: Readonly<Record<string, Readonly<Record<string, Shape>>>> = { ...language };
  const shape = groups[group]?.[name];
  if (!shape) throw new Error(`the language has no part called ${path}`);
  return shape;
}

const SECTIONS = new Map([
  ['formatters', formatterTable],
  ['themes', themeTable],
  ['actions', actionSections],
  ['widgets', widgetSections],
]);

/** `name` is a key of `SECTIONS`, or the parts of the language to tabulate, such as `sources.file`. */
export function renderSection(name: string): string {
  return SECTIONS.get(name)?.() ?? keyTable(name.split(' ').map(shapeAt));
}

/** The docs' reference tables, in Markdown. */

import { readFileSync } from 'node:fs';
import { builtInNames } from '../runtime/config/built-in.ts';
import { FORMATTERS } from '../runtime/expressions/formatters.ts';
import { language } from '../schema/language.ts';
import { either, expectation, type Shape } from '../schema/shape.ts';

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n');
}

/** What a key takes, in fewer words than an error would use. */
function takes(shape: Shape): string {
  if (shape['x-role'] === 'text') return 'text with markup';
  if (shape.enum) return shape.enum.map((word) => `\`${word}\``).join(', ');
  if (shape.anyOf && !shape['x-expects']) return either([...new Set(shape.anyOf.map(takes))]);
  return expectation(shape).replace(/(?:, such as|:) .*/, '');
}

function rows(shape: Shape, prefix = ''): string[][] {
  return Object.entries(shape.properties ?? {}).flatMap(([key, inner]) => {
    const initial = inner.default === undefined ? '' : `\`${inner.default}\``;
    const need = shape.required?.includes(key) ? 'required' : initial;
    const own = [`\`${prefix}${key}\``, takes(inner), need, inner.description ?? ''];
    const branches = (outer: Shape | boolean | undefined): Shape[] =>
      typeof outer === 'object' ? [...(outer.anyOf ?? [outer])] : [];
    const nested = branches(inner).flatMap((branch) => [
      ...rows(branch, `${prefix}${key}.`),
      ...branches(branch.items).flatMap((item) => rows(item, `${prefix}${key}[].`)),
      ...branches(branch.additionalProperties).flatMap((value) =>
        rows(value, `${prefix}${key}.NAME.`),
      ),
    ]);
    return [own, ...nested];
  });
}

function keyTable(shapes: readonly Shape[]): string {
  return table(
    ['Key', 'Takes', 'Default', 'Meaning'],
    shapes.flatMap((shape) => rows(shape)),
  );
}

function widget(type: string, shape: Shape): string {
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

/** `formatters`, `widgets`, `actions`, `themes`, or the parts of the language to tabulate, such as `sources.file`. */
export function section(what: string): string {
  if (what === 'formatters') return formatterTable();
  if (what === 'themes') {
    const row = (name: string): string[] => {
      const comments = [...readFileSync(`themes/${name}.yaml`, 'utf8').matchAll(/^# (.*)/gm)].map(
        ([, text]) => text,
      );
      return [`\`${name}\``, `![${name}](pictures/theme-${name}.svg)`, comments.join(' ')];
    };
    return table(['Name', 'Picture', 'About'], builtInNames('themes').map(row));
  }
  if (what === 'actions') {
    const kinds = Object.entries(language.actions);
    return kinds
      .map(([kind, shape]) => `### ${kind}\n\n${shape.description}\n\n${keyTable([shape])}`)
      .join('\n\n');
  }
  if (what === 'widgets') {
    const types = Object.entries(language.widgets);
    const contents = types.map(([type]) => `[${type}](#${type})`).join(' · ');
    return [contents, ...types.map(([type, shape]) => widget(type, shape))].join('\n\n');
  }
  const parts = new Map<string, Shape>(
    Object.entries(language).flatMap(([group, shapes]) =>
      Object.entries<Shape>(shapes).map(([name, shape]) => [`${group}.${name}`, shape] as const),
    ),
  );
  return keyTable(
    what.split(' ').map((name) => {
      const shape = parts.get(name);
      if (!shape) throw new Error(`the language has no part called ${name}`);
      return shape;
    }),
  );
}

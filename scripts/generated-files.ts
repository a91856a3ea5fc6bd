/** The committed files that are made from the schema and the examples. A test keeps them current. */

import { readdirSync, readFileSync } from 'node:fs';
import { builtInNames } from '../runtime/config/built-in.ts';
import { dashboardSchema, themeSchema } from '../schema/json-schemas.ts';
import { renderSection } from './reference-tables.ts';
import { runInProcess } from './run-in-process.ts';

const GENERATED_SECTION = /(<!-- generated: (.+?) -->\n)[\s\S]*?(<!-- end -->)/g;
const DEFAULT_SIZE = '80x12';

/** An example may open with the size of its picture: `# 80x20`. `theme-nord` is `theme` in that theme. */
async function renderPicture(name: string): Promise<[string, string]> {
  const [, theme] = /^theme-(.+)$/.exec(name) ?? [];
  const example = `docs/examples/${theme ? 'theme' : name}.yaml`;
  const size = /^# (\d+x\d+)\n/.exec(readFileSync(example, 'utf8'))?.[1] ?? DEFAULT_SIZE;
  const args = ['snapshot', example, '--size', size, '--format', 'svg'];
  if (theme) args.push('--theme', `themes/${theme}.yaml`);
  const { code, stdout, stderr } = await runInProcess(args, { env: { TZ: 'UTC' } });
  if (code !== 0) throw new Error(`cannot draw ${example}: ${stderr}`);
  return [`docs/pictures/${name}.svg`, stdout];
}

/** Returns each file's text by its path. `only` names the pictures to make, if not all. */
export async function generatedFiles(only: readonly string[] = []): Promise<Map<string, string>> {
  const files = new Map([
    ['schema/dashboard.schema.json', `${JSON.stringify(dashboardSchema(), null, 2)}\n`],
    ['schema/theme.schema.json', `${JSON.stringify(themeSchema(), null, 2)}\n`],
  ]);
  for (const page of readdirSync('docs').filter((name) => name.endsWith('.md'))) {
    const text = readFileSync(`docs/${page}`, 'utf8');
    const filled = text.replace(
      GENERATED_SECTION,
      (_, open, name: string, close) => `${open}${renderSection(name)}\n${close}`,
    );
    files.set(`docs/${page}`, filled);
  }
  const examples = readdirSync('docs/examples').flatMap(
    (file) => /^(.+)\.yaml$/.exec(file)?.[1] ?? [],
  );
  const all = [
    ...examples.filter((name) => name !== 'theme'),
    ...builtInNames('themes').map((name) => `theme-${name}`),
  ];
  for (const name of only.length > 0 ? only : all) files.set(...(await renderPicture(name)));
  return files;
}

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';

function noticeOf(folder: string): string {
  const { name, version, license, licenses, author } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const texts = readdirSync(folder)
    .filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const terms = license ?? licenses?.[0]?.type ?? 'no licence stated';
  const credit = [`${name} ${version}`, author?.name ?? author, terms].filter(Boolean).join(', ');
  return [credit, ...texts].join('\n\n');
}

/** The licences of the bundled libraries, which must be distributed with their code. */
export function licenseNotices(metafiles: readonly Metafile[]): string {
  const folders = metafiles
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const all = [...new Set(folders)].sort().map(noticeOf);
  return `${all.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}

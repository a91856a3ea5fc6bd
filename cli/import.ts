import type { Command } from 'commander';
import { Document, isMap, isScalar, isSeq, visit } from 'yaml';
import { parseDocument } from '../runtime/config/document.ts';
import { readSource, startLoading } from '../runtime/config/files.ts';
import { isSampler } from '../runtime/config/sampler/recognise.ts';
import { EXIT_INVALID, Refusal } from './exit.ts';
import { forceFlag } from './flags.ts';
import { printProblems } from './report.ts';
import { writeFile } from './write-file.ts';

/** YAML as a person would lay it out: positions on one line, and air between the parts and the panels. */
function tidyYaml(dashboard: object): string {
  const document = new Document(dashboard);
  const anchors = new Map<string, string>();
  visit(document, {
    Alias(_, alias) {
      alias.source = anchors.get(alias.source) ?? alias.source;
    },
    Pair(index, { key, value }, path) {
      if (!isScalar(key)) return;
      if (path.length === 2 && index !== 0 && key.value !== 'theme') key.spaceBefore = true;
      if (isMap(value) && value.anchor) {
        // Named after their keys, so that `<<: *number` says what it is.
        anchors.set(
          value.anchor,
          `${String(key.value).replace('x-', '')}${path.length > 2 ? anchors.size : ''}`,
        );
        value.anchor = anchors.get(value.anchor);
      }
      if (key.value === 'at' && isSeq(value)) value.flow = true;
      if (key.value !== 'children' || !isSeq(value)) return;
      for (const panel of value.items.slice(1)) Object.assign(Object(panel), { spaceBefore: true });
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

async function run(
  name: string,
  { output, force }: { output?: string; force?: boolean },
): Promise<void> {
  const loading = startLoading();
  const { problems } = loading;
  const file = readSource(name, loading);
  const written = file && parseDocument(file, 'dashboard', problems);
  if (written && !isSampler(written)) {
    problems.error(
      written.place,
      'this is not a sampler config: it has no runcharts, gauges or other list of components',
    );
  }
  const { readSampler } = await import('../runtime/config/sampler/read.ts');
  const translated =
    written && !problems.hasErrors ? readSampler(written, [], problems) : undefined;
  printProblems(problems.list());
  if (!translated) throw new Refusal(EXIT_INVALID);
  const text = tidyYaml(translated.plain);
  if (output === undefined) process.stdout.write(text);
  else writeFile(output, text, force);
}

export function addImport(program: Command): void {
  program
    .command('import')
    .description('print a sampler config as a dashboard')
    .argument('<FILE>', 'a sampler config')
    .option('-o, --output <FILE>', 'write to this file, not to stdout')
    .addOption(forceFlag())
    .addHelpText('after', '\nExample:\n  tui import sampler.yml -o dashboard.yaml')
    .action(run);
}

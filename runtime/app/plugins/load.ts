import { checks } from '../../../schema/generated/checks.js';
import { IDENTIFIER } from '../../../schema/names.ts';
import type { Checked } from '../../../schema/shape.ts';
import { NODE_KEYS } from '../../config/check/node-type.ts';
import { keysIn } from '../../config/check.ts';
import type { Loading } from '../../config/files.ts';
import { type Tree, textOf } from '../../config/tree.ts';
import { BUILT_IN, type Vocabulary } from '../../config/vocabulary.ts';
import { codeOf, messageOf } from '../../formats/data-error.ts';
import { isRecord } from '../../formats/record.ts';
import type { SourceKind } from '../../sources/kind.ts';
import type { Widget } from '../../widgets/widget.ts';
import { asFormatter, asSourceKind, asWidget } from './adapt.ts';
import type { Definition } from './definitions.ts';
import { filesOf, importPlugin, isPath } from './import.ts';
import { locate } from './locate.ts';
import { checkedOptions } from './schema.ts';

export interface Plugins {
  readonly vocabulary: Vocabulary;
  readonly widgets: ReadonlyMap<string, Widget>;
  readonly sources: ReadonlyMap<string, SourceKind>;
}

const NAME = /^[a-z][a-z\d-]*$/;
const { source: common } = checks.shared;
const { data = {}, source = {} } = checks.widgets.text?.shape.properties ?? {};

interface Adapted {
  readonly checked: Checked;
  readonly widget?: Widget;
  readonly kind?: SourceKind;
}

/** Made once for each definition, so that a reload knows a plugin that did not change. */
const adapted = new WeakMap<Definition, Adapted>();

function adapt(definition: Exclude<Definition, { defines: 'formatter' }>): Adapted {
  const known = adapted.get(definition);
  if (known) return known;
  let result: Adapted;
  if (definition.defines === 'widget') {
    const { widget } = definition;
    if (!NAME.test(widget.type ?? '') || typeof widget.draw !== 'function')
      throw new Error('a widget needs a kebab-case type, and draw');
    const taken = ['source', ...NODE_KEYS];
    result = {
      checked: checkedOptions(widget.options, { data, source }, taken),
      widget: asWidget(widget),
    };
  } else {
    const { kind, options, open } = definition.source;
    if (!NAME.test(kind ?? '') || typeof open !== 'function')
      throw new Error('a source needs a kebab-case kind, and open');
    result = {
      checked: checkedOptions(options, { [kind]: {} }, keysIn(common)),
      kind: asSourceKind(definition.source),
    };
  }
  adapted.set(definition, result);
  return result;
}

function definitionsIn(exported: object): Definition[] {
  const found = Object.values(exported).flat();
  const isDefinition = (value: unknown): value is Definition =>
    isRecord(value) && isRecord(value[String(value.defines)]);
  return [...new Set(found.filter(isDefinition))];
}

/** Gathers definitions. A plugin's name wins over a built-in one, so a new built-in breaks no plugin. */
function gather(definitions: readonly Definition[]): Plugins {
  const [widgets, sources] = [new Map<string, Widget>(), new Map<string, SourceKind>()];
  const vocabulary = {
    ...BUILT_IN,
    widgets: { ...BUILT_IN.widgets },
    sources: { ...BUILT_IN.sources },
    formatters: new Map(BUILT_IN.formatters),
  };
  for (const definition of definitions) {
    if (definition.defines === 'formatter') {
      const { name, apply } = definition.formatter;
      if (!IDENTIFIER.test(name ?? '') || typeof apply !== 'function')
        throw new Error('a formatter needs a name of letters, digits and _, and apply');
      vocabulary.formatters.set(name, asFormatter(definition.formatter));
      continue;
    }
    const { checked, widget, kind } = adapt(definition);
    const name = definition.defines === 'widget' ? definition.widget.type : definition.source.kind;
    vocabulary[widget ? 'widgets' : 'sources'][name] = checked;
    if (widget) widgets.set(name, widget);
    if (kind) sources.set(name, kind);
  }
  return { vocabulary, widgets, sources };
}

/** Imports the plugins that a dashboard lists. Gives nothing if one fails, having said why. */
export async function loadPlugins(
  listed: readonly Tree[],
  given: readonly Definition[],
  loading: Loading,
): Promise<Plugins | undefined> {
  const definitions = [...given];
  let hasFailed = false;
  for (const item of listed) {
    const written = textOf(item) ?? '';
    const files = isPath(written) ? filesOf(written, item.place, loading) : [];
    if (isPath(written) && files.length === 0) {
      hasFailed = true;
      continue;
    }
    try {
      const own = definitionsIn(await importPlugin(written, item.place, files));
      if (own.length === 0)
        throw new Error('it exports nothing from defineWidget, defineSource or defineFormatter');
      // Only for its complaints, which then name this plugin.
      gather(own);
      definitions.push(...own);
    } catch (error) {
      hasFailed = true;
      const isAbsent = files.length === 0 && codeOf(error) === 'ERR_MODULE_NOT_FOUND';
      const why = isAbsent
        ? 'no such package is installed beside this file; a path starts with ./'
        : messageOf(error).replace(/\?tui=\w+/g, '');
      const place = await locate(error, files);
      loading.problems.error(place ?? item.place, `plugin ${written}: ${why}`);
    }
  }
  return hasFailed ? undefined : gather(definitions);
}

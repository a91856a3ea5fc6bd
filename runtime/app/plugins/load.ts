/** Loads a dashboard's plugins, validates their definitions and merges them with the built-ins. */
import { checks } from '../../../schema/generated/checks.js';
import { IDENTIFIER } from '../../../schema/names.ts';
import type { CompiledShape } from '../../../schema/shape.ts';
import { NODE_KEYS } from '../../config/check/node-type.ts';
import type { LoadContext } from '../../config/files.ts';
import { BUILT_IN_REGISTRY, type Registry } from '../../config/registry.ts';
import { type Tree, textOf } from '../../config/tree.ts';
import { keysIn } from '../../config/validate.ts';
import { codeOf, messageOf } from '../../formats/data-error.ts';
import { isRecord } from '../../formats/record.ts';
import type { RegisteredKind } from '../../sources/registry.ts';
import type { Widget } from '../../widgets/widget.ts';
import { asFormatter, asRegisteredKind, asWidget } from './adapters.ts';
import type { Definition } from './definitions.ts';
import { importPlugin, isPath, readPluginFiles } from './import-plugin.ts';
import { locateError } from './locate-error.ts';
import { compileOptionsSchema } from './options-schema.ts';

export interface Plugins {
  readonly vocabulary: Registry;
  readonly widgets: ReadonlyMap<string, Widget>;
  readonly sources: ReadonlyMap<string, RegisteredKind>;
}

const NAME = /^[a-z][a-z\d-]*$/;
const { source: common } = checks.shared;
const { data = {}, source = {} } = checks.widgets.text?.shape.properties ?? {};

interface Adapted {
  readonly checked: CompiledShape;
  readonly widget?: Widget;
  readonly kind?: RegisteredKind;
}

/** Cached by definition, so that a reload can recognise an unchanged plugin by identity. */
const adaptedCache = new WeakMap<Definition, Adapted>();

function adapt(definition: Exclude<Definition, { defines: 'formatter' }>): Adapted {
  const cached = adaptedCache.get(definition);
  if (cached) return cached;
  let result: Adapted;
  if (definition.defines === 'widget') {
    const { widget } = definition;
    if (!NAME.test(widget.type ?? '') || typeof widget.draw !== 'function')
      throw new Error('a widget needs a kebab-case type, and draw');
    const reservedKeys = ['source', ...NODE_KEYS];
    result = {
      checked: compileOptionsSchema(widget.options, { data, source }, reservedKeys),
      widget: asWidget(widget),
    };
  } else {
    const { kind, options, open } = definition.source;
    if (!NAME.test(kind ?? '') || typeof open !== 'function')
      throw new Error('a source needs a kebab-case kind, and open');
    result = {
      checked: compileOptionsSchema(options, { [kind]: {} }, keysIn(common)),
      kind: asRegisteredKind(definition.source),
    };
  }
  adaptedCache.set(definition, result);
  return result;
}

function definitionsIn(exported: object): Definition[] {
  const found = Object.values(exported).flat();
  const isDefinition = (value: unknown): value is Definition =>
    isRecord(value) && isRecord(value[String(value.defines)]);
  return [...new Set(found.filter(isDefinition))];
}

/** A plugin's name overrides a built-in one, so that a new built-in breaks no plugin. */
function mergeDefinitions(definitions: readonly Definition[]): Plugins {
  const [widgets, sources] = [new Map<string, Widget>(), new Map<string, RegisteredKind>()];
  const vocabulary = {
    ...BUILT_IN_REGISTRY,
    widgets: { ...BUILT_IN_REGISTRY.widgets },
    sources: { ...BUILT_IN_REGISTRY.sources },
    formatters: new Map(BUILT_IN_REGISTRY.formatters),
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

/**
 * Imports the plugins that a dashboard lists. If any fails, reports the error and returns
 * undefined.
 */
export async function loadPlugins(
  listed: readonly Tree[],
  extraDefinitions: readonly Definition[],
  loading: LoadContext,
): Promise<Plugins | undefined> {
  const definitions = [...extraDefinitions];
  let hasFailed = false;
  for (const item of listed) {
    const specifier = textOf(item) ?? '';
    const files = isPath(specifier) ? readPluginFiles(specifier, item.place, loading) : [];
    if (isPath(specifier) && files.length === 0) {
      hasFailed = true;
      continue;
    }
    try {
      const exported = definitionsIn(await importPlugin(specifier, item.place, files));
      if (exported.length === 0)
        throw new Error('it exports nothing from defineWidget, defineSource or defineFormatter');
      // Called only to validate, so that an error names this plugin.
      mergeDefinitions(exported);
      definitions.push(...exported);
    } catch (error) {
      hasFailed = true;
      const isAbsent = files.length === 0 && codeOf(error) === 'ERR_MODULE_NOT_FOUND';
      const reason = isAbsent
        ? 'no such package is installed beside this file; a path starts with ./'
        : messageOf(error).replace(/\?tui=\w+/g, '');
      const place = await locateError(error, files);
      loading.problems.error(place ?? item.place, `plugin ${specifier}: ${reason}`);
    }
  }
  return hasFailed ? undefined : mergeDefinitions(definitions);
}

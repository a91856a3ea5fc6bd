/**
 * Adapts plugin definitions to the interfaces that built-ins implement, and checks what they
 * return.
 */
import type { Formatter } from '../../expressions/formatters.ts';
import { inferColumns } from '../../formats/infer-columns.ts';
import { field, isRecord } from '../../formats/record.ts';
import type { RegisteredKind } from '../../sources/registry.ts';
import type { Sample, SourceKind } from '../../sources/source-kind.ts';
import type { Widget } from '../../widgets/widget.ts';
import type { FormatterDefinition, SourceDefinition, WidgetDefinition } from './definitions.ts';

/** The rest of the runtime assumes that every value is JSON. */
function asJson(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value) ?? 'null');
}

function asSample(result: unknown): Sample {
  if (isRecord(result) && result.bytes instanceof Uint8Array)
    return { ...result, bytes: result.bytes };
  if (isRecord(result) && 'value' in result) return { value: asJson(result.value) };
  throw new Error('read should give {value} or {bytes}');
}

/** A plugin that ignores its signal must not keep the source from running again, or from stopping. */
function untilAborted<Result>(
  signal: AbortSignal,
  work: Promise<Result> | Result,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    Promise.resolve(work).then(resolve, reject);
  });
}

function asSourceKind(definition: SourceDefinition): SourceKind {
  return {
    every: definition.every ?? 2000,
    open(options, context) {
      const reader = definition.open(options, context);
      const close = (): void => {
        try {
          reader.close?.();
        } catch {
          // Ignored: the source is being removed, so no panel is left to show the error.
        }
      };
      if (!('stream' in reader))
        return {
          close,
          read: async (signal) => asSample(await untilAborted(signal, reader.read(signal))),
        };
      return {
        close,
        isFinal: reader.isFinal,
        stream(signal, emit) {
          void emit({ opened: true });
          return untilAborted(signal, reader.stream(signal, emit));
        },
      };
    },
  };
}

export function asRegisteredKind(definition: SourceDefinition): RegisteredKind {
  const kind = asSourceKind(definition);
  // A plugin that does not say is taken to name its options as the built-in kinds do.
  const hasStreamOption = (options: unknown): boolean =>
    Boolean(field(options, 'stream') || field(options, 'follow'));
  return {
    load: async () => kind,
    isStream: (options) => definition.isStream?.(options) ?? hasStreamOption(options),
  };
}

export function asFormatter(definition: FormatterDefinition): Formatter {
  return {
    args: definition.args ?? [],
    description: '',
    apply(value, args) {
      const result = asJson(definition.apply(value, args));
      if (typeof result === 'object') inferColumns(value, result);
      return result;
    },
  };
}

/**
 * A plugin's widget always gets a state object, which `embed` uses to find the state of embedded
 * widgets. `update` is not in the plugin API, so a method of that name is private to the plugin,
 * and the runtime must not call it.
 */
export function asWidget(definition: WidgetDefinition): Widget {
  const members = Object.entries(definition).map(([name, member]) => [
    name,
    typeof member === 'function' ? member.bind(definition) : member,
  ]);
  return {
    ...Object.fromEntries(members),
    update: undefined,
    warning: undefined,
    state: () => definition.state?.() ?? {},
  };
}

/** A plugin's definitions as the contracts that the built-ins use, with guards on what they give back. */
import type { Formatter } from '../../expressions/formatters.ts';
import { isRecord } from '../../formats/record.ts';
import type { Sample, SourceKind } from '../../sources/kind.ts';
import type { Widget } from '../../widgets/widget.ts';
import type { FormatterDefinition, SourceDefinition, WidgetDefinition } from './definitions.ts';

/** The rest of the runtime takes every value to be JSON. */
function asJson(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value) ?? 'null');
}

function asSample(given: unknown): Sample {
  if (isRecord(given) && given.bytes instanceof Uint8Array) return { ...given, bytes: given.bytes };
  if (isRecord(given) && 'value' in given) return { value: asJson(given.value) };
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

export function asSourceKind(definition: SourceDefinition): SourceKind {
  return {
    every: definition.every ?? 2000,
    open(options, surroundings) {
      const reader = definition.open(options, surroundings);
      const close = (): void => {
        try {
          reader.close?.();
        } catch {
          // Its source has gone, and with it the panel that could have shown this.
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

export function asFormatter(definition: FormatterDefinition): Formatter {
  return {
    args: definition.args ?? [],
    description: '',
    apply: (value, args) => asJson(definition.apply(value, args)),
  };
}

/**
 * A plugin's widget always has a state, to hold that of the widgets that it embeds. `update` is not
 * part of the plugin API, so a method of that name is the plugin's own, which only it calls.
 */
export function asWidget(definition: WidgetDefinition): Widget {
  const members = Object.entries(definition).map(([name, member]) => [
    name,
    typeof member === 'function' ? member.bind(definition) : member,
  ]);
  return {
    ...Object.fromEntries(members),
    update: undefined,
    state: () => definition.state?.() ?? {},
  };
}

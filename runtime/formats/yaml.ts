import { LineCounter, parseAllDocuments, type Scalar, visit } from 'yaml';
import { DataError, messageOf } from './data-error.ts';
import { checkDepth, MAX_SAMPLE_DEPTH, TooDeepError } from './depth-limit.ts';
import { noteIntegerTypesFrom, rememberAsNumber } from './long-integers.ts';
import { pasteAdvice } from './paste-advice.ts';
import { splitLines } from './text.ts';
import { findExceededLimit, TOO_MANY_TOKENS } from './yaml-limits.ts';

const TOO_MANY_ALIASES = 'an anchor is repeated past the limit of 100 times';

/** A scalar's value, but `007` and a 20-digit id stay as they were typed. */
export function scalarValue({ value, source = '' }: Scalar): unknown {
  if (typeof value !== 'number' || !/^-?\d+$/.test(source)) return value;
  if (!Number.isSafeInteger(value)) rememberAsNumber(source);
  return /^-?0\d/.test(source) || !Number.isSafeInteger(value) ? source : value;
}

/** One document is the value; several are a list. */
export function parseYaml(text: string): unknown {
  const { limit } = findExceededLimit(text, MAX_SAMPLE_DEPTH) ?? {};
  if (limit === 'depth') throw new TooDeepError();
  if (limit) throw new DataError(`${TOO_MANY_TOKENS}; JSON has no such limit`);
  const lineCounter = new LineCounter();
  const options = { merge: true, prettyErrors: false, uniqueKeys: false, lineCounter };
  const values = parseAllDocuments(splitLines(text).join('\n'), {
    ...options,
    logLevel: 'silent',
  }).map((document) => {
    const [error] = document.errors;
    if (error?.code === 'RESOURCE_EXHAUSTION') throw new TooDeepError();
    if (error) {
      const { line } = lineCounter.linePos(error.pos[0]);
      throw new DataError(
        `not valid YAML at line ${line}: ${error.message}${pasteAdvice(text, line)}`,
      );
    }
    try {
      const rounded: unknown = /\d{16}/.test(text) ? document.toJS() : undefined;
      visit(document, {
        Scalar(_, scalar) {
          scalar.value = scalarValue(scalar);
        },
      });
      // Through JSON, because YAML can also hold cycles, dates and infinities.
      const value: unknown = JSON.parse(JSON.stringify(document.toJS() ?? null));
      if (rounded !== undefined) noteIntegerTypesFrom(rounded, value);
      return value;
    } catch (cause) {
      const [firstLine = ''] = messageOf(cause).split('\n');
      const reason = firstLine.startsWith('Excessive alias') ? TOO_MANY_ALIASES : firstLine;
      throw new DataError(`cannot use this YAML: ${reason}`);
    }
  });
  for (const value of values) checkDepth(value);
  return values.length > 1 ? values : (values[0] ?? null);
}

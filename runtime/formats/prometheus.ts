/** The text that exporters serve: Prometheus's own exposition format, and OpenMetrics. */
import { DataError, quote } from './data-error.ts';
import { splitLines } from './text.ts';

export interface MetricLine {
  readonly name: string;
  readonly labels: Readonly<Record<string, string>>;
  /** Null for NaN and the infinities. */
  readonly value: number | null;
}

const QUOTED = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"`;
const NAME = /^([a-zA-Z_:][\w:]*(?=[\s{]|$))?\s*(\{\s*)?/;
/** A label; or a name alone, which is how a metric's name is written if it needs quotes. */
const LABEL = new RegExp(
  String.raw`([a-zA-Z_]\w*|${QUOTED})\s*(?:=\s*(${QUOTED})\s*)?(?:,\s*|(?=\}))`,
  'y',
);
const FLOAT = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;
/** The value, followed by an optional timestamp and exemplar, which are discarded. */
const VALUE = new RegExp(
  String.raw`^\s*(${FLOAT}|[-+]?(?:inf(?:inity)?|nan))(?:\s+${FLOAT})?(?:\s+#|$)`,
  'i',
);

function unquote(text: string): string {
  if (!text.startsWith('"')) return text;
  return text.slice(1, -1).replace(/\\([\\"n])/g, (_, letter) => (letter === 'n' ? '\n' : letter));
}

/**
 * Parses one line, or returns undefined for a comment or a blank line. `where` names the line in an
 * error.
 */
export function parseMetricLine(given: string, where: string): MetricLine | undefined {
  const line = given.trim();
  if (line === '' || line.startsWith('#')) return undefined;
  const lineError = (problem: string): DataError =>
    new DataError(`${where} ${problem}: ${quote(line)}`);
  const [opening = '', bare, brace] = NAME.exec(line) ?? [];
  const labels: [string, string][] = [];
  let name = bare;
  let at = opening.length;
  while (brace && line[at] !== '}') {
    LABEL.lastIndex = at;
    const [whole, key = '', value] = LABEL.exec(line) ?? [];
    const isName = value === undefined && name === undefined && key.startsWith('"');
    if (!whole || (value === undefined && !isName)) {
      throw lineError('has labels that do not read as {name="value"}');
    }
    if (value === undefined) name = unquote(key);
    else labels.push([unquote(key), unquote(value)]);
    at += whole.length;
  }
  if (!name) throw lineError('does not begin with the name of a metric');
  const written = VALUE.exec(line.slice(brace ? at + 1 : at))?.[1];
  if (written === undefined) throw lineError('does not end in a number');
  const value = Number(written);
  // Adding zero turns -0 into 0.
  return {
    name,
    labels: Object.fromEntries(labels),
    value: Number.isFinite(value) ? value + 0 : null,
  };
}

export function parseMetrics(text: string): MetricLine[] {
  return splitLines(text).flatMap(
    (line, index) => parseMetricLine(line, `line ${index + 1}`) ?? [],
  );
}

/**
 * Writes sampler's values in the dashboard language. Sampler's text is literal, so anything that
 * looks like a binding or markup is escaped.
 */

const LOOKS_BOUND = /\$\{\{|\{\{(?=\s*!?(?:vars|env|secrets|widgets|status|screen|now|params)\b)/g;

function quoted(text: string): string {
  return `\${{ '${text.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n')}' }}`;
}

export function escapeMarkup(text: string): string {
  return text.includes('{') ? quoted(text) : text;
}

export function escapeBindings(text: string): string {
  return text.replace(LOOKS_BOUND, quoted);
}

export function formatDuration(milliseconds: number): string {
  return milliseconds > 0 && milliseconds % 1000 === 0
    ? `${milliseconds / 1000}s`
    : `${milliseconds}ms`;
}

/**
 * Converts a trigger's condition to a shell test. It holds when the digits in its output are
 * exactly `1`.
 */
export function toTestCommand(condition: string): string {
  const text = escapeBindings(condition.trim());
  const grouped = /[#\n]/.test(text)
    ? `(\n${text}\n)`
    : `(${text.startsWith('(') ? ` ${text} ` : text})`;
  return `test "$( ${grouped} | tr -cd 0-9)" = 1`;
}

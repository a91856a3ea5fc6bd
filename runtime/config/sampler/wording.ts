/** Sampler substitutes nothing in its text. These write such text so that we read nothing into it either. */

const LOOKS_BOUND = /\$\{\{|\{\{(?=\s*!?(?:vars|env|secrets|widgets|status|screen|now|params)\b)/g;

function quoted(text: string): string {
  return `\${{ '${text.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n')}' }}`;
}

export function asShown(text: string): string {
  return text.includes('{') ? quoted(text) : text;
}

export function asWritten(text: string): string {
  return text.replace(LOOKS_BOUND, quoted);
}

export function asDuration(milliseconds: number): string {
  return milliseconds > 0 && milliseconds % 1000 === 0
    ? `${milliseconds / 1000}s`
    : `${milliseconds}ms`;
}

/** A condition holds when what it prints is 1, once all but the digits are gone. */
export function asTest(condition: string): string {
  const text = asWritten(condition.trim());
  const grouped = /[#\n]/.test(text)
    ? `(\n${text}\n)`
    : `(${text.startsWith('(') ? ` ${text} ` : text})`;
  return `test "$( ${grouped} | tr -cd 0-9)" = 1`;
}

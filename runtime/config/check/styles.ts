import { COLOR_NAMES } from '../../../schema/names.ts';
import type { Diagnostic } from '../../expressions/diagnostic.ts';
import { closestMatch } from '../../expressions/suggestions.ts';
import {
  COLOR_WORDS,
  resolveColor,
  resolveWord,
  STYLE_WORDS,
  styleWords,
} from '../../screen/style-words.ts';
import type { Theme } from '../../theme/theme.ts';

const COLORS = [...COLOR_NAMES, ...COLOR_WORDS];
const COLOR_FORMS = 'write #rgb, #rrggbb, rgb(r, g, b), 0 to 255, an ANSI name or a theme colour';

export function checkColor(word: string, theme: Theme): Diagnostic | undefined {
  if (resolveColor(word.trim(), theme) !== undefined) return undefined;
  const hex = /^[\da-f]{6}$/i.test(word) ? `#${word}` : undefined;
  const suggestion = hex ?? (/^gr[ae]y$/.test(word) ? 'bright-black' : closestMatch(word, COLORS));
  const hint = suggestion ? `did you mean "${suggestion}"?` : COLOR_FORMS;
  return { message: `unknown colour "${word}": ${hint}`, fragment: word };
}

function checkStyleWord(word: string, what: 'style' | 'tag', theme: Theme): Diagnostic | undefined {
  if (resolveWord(word, theme)) return undefined;
  const [, color] = /^(?:(?:fg|bg|underline):|(?=#|rgb\(|\d))(.*)$/.exec(word) ?? [];
  if (color !== undefined) return checkColor(color, theme);
  const known = [...STYLE_WORDS, ...COLOR_NAMES, ...Object.keys(theme.spec.styles), 'reset'];
  const suggestion = word.startsWith('/') ? '/' : closestMatch(word, known);
  const otherwise =
    what === 'tag' ? 'for a brace, write {{' : 'use a colour or a word such as bold';
  const hint = suggestion ? `did you mean "${suggestion}"?` : otherwise;
  return { message: `unknown ${what} "${word}": ${hint}`, fragment: word };
}

/** Checks a style such as `bold,primary`, or the same words in a markup tag. */
export function checkStyle(text: string, what: 'style' | 'tag', theme: Theme): Diagnostic[] {
  return styleWords(text).flatMap((word) => checkStyleWord(word, what, theme) ?? []);
}

import { COLOR_NAMES } from '../../../schema/names.ts';
import { type Mistake, nearest } from '../../expressions/mistake.ts';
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

export function colorMistake(word: string, theme: Theme): Mistake | undefined {
  if (resolveColor(word.trim(), theme) !== undefined) return undefined;
  const hex = /^[\da-f]{6}$/i.test(word) ? `#${word}` : undefined;
  const meant = hex ?? (/^gr[ae]y$/.test(word) ? 'bright-black' : nearest(word, COLORS));
  const advice = meant ? `did you mean "${meant}"?` : COLOR_FORMS;
  return { message: `unknown colour "${word}": ${advice}`, fragment: word };
}

function wordMistake(word: string, what: 'style' | 'tag', theme: Theme): Mistake | undefined {
  if (resolveWord(word, theme)) return undefined;
  const [, color] = /^(?:(?:fg|bg|underline):|(?=#|rgb\(|\d))(.*)$/.exec(word) ?? [];
  if (color !== undefined) return colorMistake(color, theme);
  const known = [...STYLE_WORDS, ...COLOR_NAMES, ...Object.keys(theme.spec.styles), 'reset'];
  const meant = word.startsWith('/') ? '/' : nearest(word, known);
  const otherwise =
    what === 'tag' ? 'for a brace, write {{' : 'use a colour or a word such as bold';
  const advice = meant ? `did you mean "${meant}"?` : otherwise;
  return { message: `unknown ${what} "${word}": ${advice}`, fragment: word };
}

/** What is wrong with a style such as `bold,primary`, or with the same words in a markup tag. */
export function styleMistakes(text: string, what: 'style' | 'tag', theme: Theme): Mistake[] {
  return styleWords(text).flatMap((word) => wordMistake(word, what, theme) ?? []);
}

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mutated } from '../../../../test/support/fuzz.ts';
import { bindingSpans } from '../../../expressions/template.ts';
import { parseQuery } from './parse.ts';
import { createStatement, withQuestionMarks } from './statement.ts';

const B = '${{ v }}';
const EXAMPLES = [
  `select ${B}, 'it''s ${B}', "a" from t where a not in (${B}) limit ${B} -- end`,
  `update t set a = E'\\n${B}', b = $x$${B}$x$ /* c */ where d > interval '${B}' minute`,
];
const WORDS = [
  B,
  "'",
  '"',
  '`',
  '\\',
  '$$',
  '/*',
  '*/',
  '--',
  '#',
  ';',
  '(',
  ')',
  ' in ',
  ' date ',
];
const VALUE = '\u{f0000}';

const syntaxes = fc.record({
  dialect: fc.constantFrom('postgres', 'mysql', 'sqlite'),
  hasBackslashEscapes: fc.boolean(),
  hasDoubleQuotedStrings: fc.boolean(),
});

it('refuses a damaged query, or sends every value apart from its text', () => {
  const texts = mutated(fc.constantFrom(...EXAMPLES), WORDS);
  let accepted = 0;
  fc.assert(
    fc.property(texts, syntaxes, (text, syntax) => {
      const spans = bindingSpans(text);
      const query = { text, spans, values: spans.map(() => VALUE) };
      const parsed = parseQuery(query, syntax, true);
      if (parsed.mistakes.length > 0) return;
      accepted++;
      const sent = withQuestionMarks(createStatement(query, parsed, syntax.dialect), String);
      expect(sent.text).not.toContain(VALUE);
      expect(sent.parameters.join().split(VALUE)).toHaveLength(spans.length + 1);
    }),
  );
  expect(accepted).toBeGreaterThan(0);
});

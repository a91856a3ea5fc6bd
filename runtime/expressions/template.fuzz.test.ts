import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  ENGINE_ERROR,
  expectPlainData,
  FEWER_RUNS,
  mutated,
  testGrowth,
  unlessRefused,
} from '../../test/support/fuzz.ts';
import { load } from '../../test/support/mount.ts';
import { toText } from '../screen/text.ts';
import { EMPTY_SCOPE } from './binding.ts';
import { FORMATTERS } from './formatters.ts';
import { styledText, templateMarkup } from './styled-text.ts';
import { compileTemplate, joinTemplate } from './template.ts';
import { urlText } from './url.ts';

const DATA = JSON.parse(`{
  "n": 7, "huge": 1e308, "tiny": 5e-324, "size": "1.5G", "odd": "1,234", "when": "2024-01-15T12:00:00Z",
  "text": "a {red}漢\\u001b[1m\\nb", "list": [3, "2", null, [1]], "now": 1900000000,
  "rows": [{"a": 1, "__proto__": {"a": 2}}, {"a": "x", "toString": 1, "toJSON": 1, "length": -1}]
}`);

function compile(text: string, data = DATA) {
  const diagnostics = [];
  const read = (key) => (Object.hasOwn(data, key) ? data[key] : null);
  const template = compileTemplate(text, {
    resolveName: ([key]) => ({
      binding: { reads: [{ key }], evaluate: () => read(key) },
      length: 1,
    }),
    report: ({ message }) => diagnostics.push(message),
    formatter: (name) => FORMATTERS.get(name),
  });
  return { template, diagnostics, scope: { ...EMPTY_SCOPE, read } };
}

function render(text: string, data = DATA) {
  const { template, scope } = compile(text, data);
  return styledText(template, templateMarkup(template)).evaluate(scope);
}

const form = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''));
const field = fc.constantFrom('a', 'length', '__proto__', 'constructor', 'toString');
const operator = fc.constantFrom(...'+ - * / % ** < >= == !== && || ??'.split(' '));
const { expression } = fc.letrec((tie) => {
  const inner = tie('expression');
  const call = fc.constantFrom(...FORMATTERS).chain(([name, { args }]) => {
    const least = args.filter((arg) => !arg.endsWith('?')).length;
    const given = fc.array(tie('atom'), { minLength: least, maxLength: args.length });
    return given.map((all) => (all.length > 0 ? `${name}(${all.join(', ')})` : name));
  });
  return {
    atom: fc.constantFrom(
      ...Object.keys(DATA),
      'rows[0]',
      'rows[1]',
      '0',
      '-1',
      '2.5',
      '1e21',
      '1e999',
      "'a'",
      '"}}"',
      "'\\''",
      'null',
      'true',
      '[]',
    ),
    expression: fc.oneof(
      { maxDepth: 4 },
      tie('atom'),
      form('(', inner, ' | ', call, ')'),
      form('(', inner, ' | ', call, ')'),
      form('(', inner, ' ', operator, ' ', inner, ')'),
      form('(', inner, ' ? ', inner, ' : ', inner, ')'),
      form('(', inner, ').', field),
      form('(', inner, ')[', inner, ']'),
      form('[', inner, ', !', inner, ']'),
    ),
  };
});
const literal = fc.constantFrom('', 'a ', '{bold}', '{/}', '{{', '{link:https://a.test/', '}', '$');
const damaged = mutated(form(literal, '${{ ', expression, ' }}', literal, '${{n}}', literal), [
  '${{',
  '}}',
  '=>',
  'this',
]);

test('a sound expression compiles, and comes to plain data or a refusal', async () => {
  await fc.assert(
    fc.asyncProperty(expression, async (source) => {
      const { template, diagnostics, scope } = compile(`\${{ ${source} }}`);
      expect(diagnostics.filter((message) => !/^(?:\+ adds|unknown unit)/.test(message))).toEqual(
        [],
      );
      expectPlainData((await unlessRefused(() => template.bindings[0].evaluate(scope))) ?? null);
    }),
  );
});

test('operators bind as they do in JavaScript', () => {
  const operand = form(fc.constantFrom('', '-'), fc.integer({ min: 1, max: 9 }));
  const steps = (...signs) =>
    fc.array(form(' ', fc.constantFrom(...signs), ' ', operand), { maxLength: 3 });
  const sum = form(
    operand,
    steps('+', '-', '*', '%').map((all) => all.join('')),
  );
  const comparison = form(sum, fc.constantFrom(' < ', ' >= ', ' == '), sum);
  const logic = form(
    comparison,
    fc.constantFrom(' && ', ' || '),
    comparison,
    fc.constantFrom(' && ', ' || '),
    sum,
  );
  fc.assert(
    fc.property(
      fc.oneof(sum, logic, form(logic, ' ? ', sum, ' : ', logic, ' ? 1 : ', sum)),
      (source) => {
        expect(render(`\${{ ${source} }}`)).toBe(String(new Function(`return ${source}`)()));
      },
    ),
  );
});

test("a damaged template renders, or is refused in the user's words", async () => {
  await fc.assert(
    fc.asyncProperty(damaged, async (text) => {
      const { template, diagnostics, scope } = compile(text);
      expect(diagnostics.join('\n')).not.toMatch(ENGINE_ERROR);
      expect(template.literals).toHaveLength(template.bindings.length + 1);
      await unlessRefused(() => [render(text), joinTemplate(template).evaluate(scope)]);
    }),
  );
});

test('a mistake in a template is found on its own line of a dashboard', async () => {
  const sources = Object.fromEntries(Object.keys(DATA).map((name) => [name, { data: 1 }]));
  delete sources.now;
  await fc.assert(
    fc.asyncProperty(
      damaged,
      fc.constantFrom('data', 'title', 'style', 'when'),
      async (text, key) => {
        const lines = [`sources: ${JSON.stringify(sources)}`, 'layout:', '  type: text'];
        const { problems } = await load([...lines, `  ${key}: ${JSON.stringify(text)}`].join('\n'));
        for (const { line, message } of problems.filter(({ severity }) => severity === 'error')) {
          expect(message).not.toMatch(ENGINE_ERROR);
          expect(line, message).toBe(4);
        }
      },
    ),
    FEWER_RUNS,
  );
});

test('bound text stays data: on the screen, and in a URL', async () => {
  const data = mutated(
    fc.constantFrom('{red}a{/}', '${{ n }}', '\uffff0\uffff', '../a?b#c', '.', '@b.test'),
  );
  await fc.assert(
    fc.asyncProperty(data, data, async (a, b) => {
      expect(render('<${{ a }}|${{ b }}>', { a, b })).toBe(`<${a}|${b}>`);
      expect(toText(render('{bold}${{ a }}{/}${{ b }}', { a, b }))).toBe(a + b);
      const { template, scope } = compile('http://a.test/x/${{ a }}/y?q=${{ b }}', { a, b });
      const written = await unlessRefused(() => urlText(template).evaluate(scope));
      if (written === undefined) return;
      const { host, pathname, searchParams } = new URL(written);
      expect([host, ...pathname.split('/').map(decodeURIComponent), ...searchParams]).toEqual([
        'a.test',
        '',
        'x',
        a.toWellFormed(),
        'y',
        ['q', b.toWellFormed()],
      ]);
    }),
  );
});

testGrowth('a template', damaged, render);
testGrowth('a template in a dashboard', damaged, (data) =>
  load({ layout: { type: 'text', data } }),
);

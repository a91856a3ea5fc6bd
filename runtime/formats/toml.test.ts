import { expect, test } from 'vitest';
import { parseAs } from './parse.ts';
import { parseToml } from './toml.ts';

const BINS = 'tags = [\n  "a",\n]\n[[bin]]\nname = "one"\n[[bin]]\nname = "two"\n';

test.each(['\n', '\r\n', '\r'])('reads arrays and tables, with %j ending the lines', (end) => {
  expect(parseToml(`text = """a\nb"""\n${BINS}`.replaceAll('\n', end))).toEqual({
    text: 'a\nb',
    tags: ['a'],
    bin: [{ name: 'one' }, { name: 'two' }],
  });
});

test.each([
  ['9007199254740993', '9007199254740993'],
  ['0xff', 255],
  ['-inf', null],
  ['2024-03-01', '2024-03-01'],
  ['07:30:00.250', '07:30:00.250'],
  ['2024-03-01 07:30:00', '2024-03-01T07:30:00'],
  ['2024-03-01T07:30:00-08:00', '2024-03-01T07:30:00-08:00'],
])('%s is a JSON value', (written, value) => {
  expect(parseToml(`a = ${written}`)).toEqual({ a: value });
});

test.each([
  ['a = 1\na = 2', 'not valid TOML at line 2, column 1: trying to redefine'],
  [`a = ${'['.repeat(5000)}`, 'nested past the limit'],
  [`${'a.'.repeat(5000)}a = 1`, 'nested past the limit'],
])('refuses bad input %#', (text, message) => {
  expect(() => parseToml(text)).toThrow(message);
});

test('pairs refuses TOML that it would misread, and nothing else', async () => {
  const read = (text) => parseAs('pairs', text, { parse: 'pairs' });
  await expect(read(BINS)).rejects.toThrow('line 1 is TOML, which pairs would misread: set parse');
  await expect(read('a = 1\n[[b]]\nc = 2')).rejects.toThrow('line 2 is TOML');
  await expect(read('a = """\nb = 1\n"""')).rejects.toThrow('line 1 is TOML');
  expect(await read('[a]\nb = "x"')).toEqual({ a: { b: 'x' } });
  expect(await read('[a]\nb = x\nc = [\n  1\n  ]')).toEqual({ a: { b: 'x', c: '[\n1\n]' } });
});

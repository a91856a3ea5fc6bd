import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mutated } from '../../../test/support/fuzz.ts';
import { fieldAt } from '../record.ts';
import { access } from './access-log.ts';
import { commonAccess } from './common-access.ts';
import { fileName } from './envelopes.ts';
import { logfmt } from './logfmt.ts';
import { commonHeader } from './prefixed-lines.ts';

const NOW = Date.parse('2024-01-15T14:00:00Z');
const start = fc
  .tuple(
    fc.constantFrom('10.0.0.1', '::1', '12:00:00', '2001:db8::e'),
    fc.constantFrom('15/Jan/2024:12:00:00 +0000', '31/Feb/2024:12:00:00 -0130'),
    fc.constantFrom('GET /', 'POST /a.log?b=[1]'),
    fc.constantFrom('200 0', '404 512', '503 99999999999999999999'),
  )
  .map(
    ([client, time, request, reply]) => `${client} - - [${time}] "${request} HTTP/1.1" ${reply} "`,
  );
const quoted = fc.constantFrom('-', '', 'x', 'curl/8 (a; b)', 'a \\"b\\"', 'c:\\');
const end = fc
  .tuple(quoted, quoted, fc.constantFrom('', ' ', ' -', '-', ' "10.0.0.2" 0.003', '  x'))
  .map(([referer, agent, extra]) => `${referer}" "${agent}"${extra}`);
const join = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));

function expectSameRecord(line) {
  expect(commonAccess.level(line)).toBe(access.level(line));
  // As text, so that the fields must be in the same order too.
  expect(JSON.stringify(commonAccess.read(line, NOW))).toBe(JSON.stringify(access.read(line, NOW)));
  // These come before `access`, and after its fast path.
  expect(commonHeader.level(line) ?? logfmt.level(line) ?? fileName.open(line, [])).toBeUndefined();
}

test('the fast path takes a usual line, however it ends, and reads it as the pattern does', () =>
  fc.assert(fc.property(join(start, fc.oneof(end, mutated(end))), expectSameRecord)));

test('the fast path gives the same value at each path that it is asked for', () => {
  const names = 'status bytes client method path referer agent extra time'.split(' ');
  const all = [
    'time',
    'level',
    'scope',
    'message',
    'fields',
    ...names.map((name) => `fields.${name}`),
  ];
  fc.assert(
    fc.property(join(start, end), fc.subarray(all, { maxLength: 3 }), (line, paths) => {
      const cellsOf = (record) => paths.map((path) => fieldAt(record, path));
      expect(cellsOf(commonAccess.read(line, NOW, new Set(paths)))).toEqual(
        cellsOf(access.read(line, NOW)),
      );
    }),
  );
});

test('the fast path takes no line that the pattern reads otherwise', () =>
  fc.assert(
    fc.property(join(mutated(start), end), (line) => {
      if (commonAccess.level(line) !== undefined) expectSameRecord(line);
    }),
  ));

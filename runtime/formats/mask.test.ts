import { expect, test } from 'vitest';
import { Masker } from './mask.ts';

test('a secret of any length is hidden, as it is and in base64', () => {
  const secret = Array.from({ length: 10_000 }, (_, index) => index).join('');
  const masker = new Masker();
  masker.add(secret);
  expect(masker.text(`a ${secret} b ${btoa(secret)}`)).toBe('a ****** b ******');
  expect(masker.with(['b']).text(`a ${secret} b`)).toBe('a ****** ******');
});

function maskerOf(...secrets) {
  return new Masker().with(secrets);
}

test.each([
  ['colours', 'green\x1b[m\x1b[K&pear/tree !77', '******\x1b[m'],
  ['a form', 'green%26pear%2Ftree+%2177', '******'],
  ['part percent-encoded, in lower case', 'green&pear%2ftree%20!77', '******'],
  ['a URL in a URL', 'green%2526pear%252Ftree%2520!77', '******'],
  ['JSON', String.raw`green\u0026pear\/tree !77`, '******'],
  ['JSON in JSON', String.raw`green\\u0026pear\\\/tree !77`, '******'],
  ['a line wrap', 'green&pe\r\n  ar/tree\n!77', '******\r\n******\n******'],
  ['wrapped base64', 'Z3JlZW4mcGVh\nci90cmVlICE3Nw==', '******\n******'],
  ['another text', 'green&pear/tree !78', 'green&pear/tree !78'],
])('%s', (_, text, masked) => {
  expect(maskerOf(' green&pear/tree !77\n').text(`<${text}>`)).toBe(`<${masked}>`);
});

test('secrets that overlap are both hidden whole', () => {
  expect(maskerOf('alpha-beta', 'beta-gamma').text('(alpha-beta-gamma)')).toBe('(******)');
});

test('a secret with many readings is matched without trying each', () => {
  const masker = maskerOf(`${'\\'.repeat(60)}x`);
  expect(masker.text('\\'.repeat(130))).toBe('\\'.repeat(130));
  expect(masker.text(`${'\\'.repeat(120)}x`)).toBe('******');
});

test('a message that quotes the start of an Authorization header hides it', () => {
  const masker = maskerOf('hunter2secret');
  const basic = btoa('admin:hunter2secret').slice(0, 18);
  expect(masker.message(`Basic ${basic}…`)).toBe(`Basic ${btoa('admin:')}******…`);
  expect(masker.message('Bearer HUNTER2se…')).toBe('Bearer ******…');
});

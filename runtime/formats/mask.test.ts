import { expect, test } from 'vitest';
import { Masker } from './mask.ts';

test('a secret of any length is hidden, as it is and in base64', () => {
  const secret = Array.from({ length: 10_000 }, (_, index) => index).join('');
  const masker = new Masker();
  masker.add(secret);
  expect(masker.text(`a ${secret} b ${btoa(secret)}`)).toBe('a ****** b ******');
  expect(masker.with(['b']).text(`a ${secret} b`)).toBe('a ****** ******');
});

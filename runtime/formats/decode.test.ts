import { expect, it } from 'vitest';
import { decode } from './decode.ts';

const TEXT = 'café: 5 € – “ok”\n';
const utf16 = Buffer.from(TEXT, 'utf16le');

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['UTF-16LE without one', utf16],
  ['UTF-16BE without one', Buffer.from(utf16).swap16()],
  ['Windows-1252', Buffer.from('caf\xe9: 5 \x80 \x96 \x93ok\x94\n', 'latin1')],
])('reads %s', (_, bytes) => {
  expect(decode(bytes)).toBe(TEXT);
});

it('keeps UTF-8 that was cut within a character', () => {
  expect(decode(Buffer.from('検索').subarray(0, 5))).toBe('検\ufffd');
});

it('asks for the encoding of another code page, and then reads it', () => {
  const bytes = Buffer.from('a\n\xcf\xf0\xe8\xe2\xe5\xf2', 'latin1');
  expect(() => decode(bytes, undefined, 'name it')).toThrow(
    'line 2 is neither UTF-8 nor Windows-1252: name it',
  );
  expect(decode(bytes, 'windows-1251')).toBe('a\nПривет');
  expect(() => decode(bytes, 'klingon')).toThrow('unknown encoding "klingon"');
});

it('reads a Windows-1252 byte that strayed into UTF-8', () => {
  expect(decode(Buffer.concat([Buffer.from('Zo\xeb ', 'latin1'), Buffer.from('Müller')]))).toBe(
    'Zoë Müller',
  );
});

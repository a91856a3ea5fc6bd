import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutAt, cuts } from '../../../test/support/formats.ts';
import { mutated, testGrowth } from '../../../test/support/fuzz.ts';
import { InputDecoder } from './decoder.ts';

function decode(chunks) {
  const decoder = new InputDecoder();
  return [...chunks.flatMap((chunk) => decoder.write(chunk)), ...decoder.flush()];
}

const prefix = (bits) =>
  (bits & 4 ? 'ctrl+' : '') + (bits & 2 ? 'alt+' : '') + (bits & 1 ? 'shift+' : '');
const key = (name, text) => ({ type: 'key', key: name, text });
const letter = fc.constantFrom(...'az09[OP;~_\\éж漢😀');
const ENDINGS = { '1;_A': 'up', '1;_F': 'end', '1;_P': 'f1', '3;_~': 'delete', '24;_~': 'f12' };

/** What a terminal sends, and the events that it means by that. */
const sent = fc.oneof(
  letter.map((text) => [text, key(text, text)]),
  fc.constantFrom(...'az0;é').map((text) => [`\x1b${text}`, key(`alt+${text}`)]),
  fc
    .tuple(fc.constantFrom(...Object.entries(ENDINGS)), fc.nat(7))
    .map(([[form, name], bits]) => [
      `\x1b[${form.replace('_', bits + 1)}`,
      key(prefix(bits) + name),
    ]),
  fc
    .tuple(letter, fc.constantFrom(2, 4, 6), fc.constantFrom(0, 64, 128))
    .map(([text, bits, locks]) => [
      `\x1b[${text.codePointAt(0)};${bits + locks + 1}u`,
      key(prefix(bits) + text),
    ]),
  fc.tuple(fc.nat(2), fc.nat(9999), fc.nat(9999), fc.boolean()).map(([button, x, y, isDown]) => [
    `\x1b[<${button};${x + 1};${y + 1}${isDown ? 'M' : 'm'}`,
    {
      type: 'mouse',
      action: isDown ? 'press' : 'release',
      button: ['left', 'middle', 'right'][button],
      x,
      y,
    },
  ]),
  fc
    .string({
      unit: fc.oneof(letter, fc.constantFrom('\n', '\x03', '\x1b[A', '\x1b[200~', '\x1b[201x')),
    })
    .map((text) => [`\x1b[200~${text}\x1b[201~`, { type: 'paste', text }]),
  fc
    .constantFrom(
      '[?62;4c',
      '[?2026;2$y',
      '[5;9R',
      '[48;24;80;480;800t',
      '[6;20;10t',
      '[?1;0;256S',
      '[?2;0;99;99S',
      ']11;rgb:00/ff/00\x07',
      'P>|foot(1)\x1b\\',
      'P1+r524742=38\x1b\\',
      'P1$r0;4:3m\x1b\\',
    )
    .map((body) => [`\x1b${body}`, expect.objectContaining({ type: 'reply' })]),
);
const session = fc.array(sent, { minLength: 1 });
const textOf = (all) => all.map(([text]) => text).join('');
const damaged = mutated(session.map(textOf), [
  '\x1b[',
  '\x1b[M',
  '\x1bO',
  '\x1b\\',
  '\x1b[201~',
  ':',
]);

test('all that a terminal sends is decoded as it was meant, however it is split', () => {
  fc.assert(
    fc.property(session, cuts, (all, places) => {
      const decoded = decode(cutAt(Buffer.from(textOf(all)), places));
      expect(decoded).toEqual(all.map(([, event]) => event));
    }),
  );
});

test('damaged input gives sound events, and the same ones however it is split', () => {
  fc.assert(
    fc.property(damaged, fc.constantFrom('utf8', 'latin1'), cuts, (text, encoding, places) => {
      const bytes = Buffer.from(text, encoding);
      const decoded = decode([bytes]);
      expect(decode(cutAt(bytes, places))).toEqual(decoded);
      for (const event of decoded.filter(({ type }) => type === 'key'))
        expect(event.key + (event.text ?? '')).toMatch(/^[^\p{Cc}\p{Cs}]+$/u);
      JSON.stringify(decoded, (_, value) => {
        if (typeof value === 'number')
          expect(value).toSatisfy((n) => Number.isInteger(n) && n >= 0);
        return value;
      });
    }),
  );
});

testGrowth('input', damaged, (text) => decode([Buffer.from(text)]));

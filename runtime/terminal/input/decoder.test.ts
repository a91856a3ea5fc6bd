import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputDecoder, MAX_PASTE_BYTES } from './decoder.ts';

function decode(...chunks: (string | Uint8Array)[]) {
  const decoder = new InputDecoder();
  return [...chunks.flatMap((chunk) => decoder.write(Buffer.from(chunk))), ...decoder.flush()];
}

const keys = (bytes) =>
  decode(bytes)
    .map((event) => event.key ?? event.orKey?.key ?? event.kind ?? event.type)
    .join(' ');

const KEYS = [
  ['aG?é漢😀', 'a G ? é 漢 😀'],
  [' \r\n\t\x7f\b', 'space enter enter tab backspace backspace'],
  ['\x03\x1a\0\x1c', 'ctrl+c ctrl+z ctrl+space ctrl+\\'],
  ['\x1b', 'escape'],
  ['\x1b\x1b\x1b', 'escape escape escape'],
  ['\x1bx\x1bé\x1b\r\x1b\x01\x1b ', 'alt+x alt+é alt+enter ctrl+alt+a alt+space'],
  ['\x1b[', 'alt+['],
  ['\x1bO', 'alt+O'],
  ['\x1bP', 'alt+P'],
  ['\x1b[A\x1b[B\x1bOC\x1bOD\x1b[H\x1bOF', 'up down right left home end'],
  ['\x1b[1;2A\x1b[1;5C\x1b[1;8D\x1b[Z', 'shift+up ctrl+right ctrl+alt+shift+left shift+tab'],
  ['\x1b\x1b[A', 'alt+up'],
  ['\x1b[1~\x1b[2~\x1b[3;5~\x1b[4~\x1b[5~\x1b[6~', 'home insert ctrl+delete end page-up page-down'],
  ['\x1bOP\x1b[1;2R\x1bO5S\x1b[15~\x1b[17~\x1b[24~', 'f1 shift+f3 ctrl+f4 f5 f6 f12'],
  ['\x1b[[A\x1b[[E', 'f1 f5'],
  ['\x1b[3$\x1b[5^\x1b[a\x1bOd', 'shift+delete ctrl+page-up shift+up ctrl+left'],
  ['\x1bOM\x1bOq\x1bOk', 'enter 1 +'],
  ['\x1b[27u\x1b[13;2u\x1b[97;2u\x1b[27;5;9~', 'escape shift+enter A ctrl+tab'],
  ['\x1b\x1b[<0;1;1M', 'escape mouse'],
  ['\x1b\x1b[?62c\x1b\x1b[O', 'escape attributes escape focus'],
  // Kitty's keyboard: locks, shifted and base forms, the keypad, text.
  ['\x1b[99;5u\x1b[99;197u\x1b[1;129A\x1b[13~', 'ctrl+c ctrl+c up f3'],
  ['\x1b[9;2u\x1b[127;2u\x1b[127;3u\x1b[32;5u', 'shift+tab backspace alt+backspace ctrl+space'],
  ['\x1b[49:33;2u\x1b[49:33;4u\x1b[97:65;6u\x1b[45:95;6u', '! alt+! ctrl+A ctrl+_'],
  ['\x1b[1089::99;5u\x1b[1089:1057:99;2u\x1b[1089::99;3u', 'ctrl+c С alt+с'],
  ['\x1b[106::99;5u\x1b[120;33u', 'ctrl+j alt+x'],
  ['\x1b[57400;129u\x1b[57413u\x1b[57414u\x1b[57416u', '1 + enter ,'],
  ['\x1b[57417u\x1b[57422;5u\x1b[57426u\x1b[57376u', 'left ctrl+page-down delete f13'],
  ['\x1b[97;;229u\x1b[0;;28450u\x1b[97;1:2u\x1b[32;;32u', 'å 漢 a space'],
];

test.each(KEYS)('%j is %s', (bytes, names) => {
  expect(keys(bytes)).toBe(names);
});

test('only a key that types has text', () => {
  expect(decode('G \r\x1bx\x01').map((event) => event.text ?? '-')).toEqual([...'G ---']);
});

test('shifted, keypad and non-Latin keys type in kitty’s form too', () => {
  const bytes = '\x1b[49:33;2u\x1b[1089:1057:99;2u\x1b[57399u\x1b[0;;101:769u\x1b[1089::99;5u';
  expect(decode(bytes).map((event) => event.text)).toEqual(['!', 'С', '0', 'e\u0301', undefined]);
});

const MOUSE = [
  ['\x1b[<0;3;5M', { type: 'mouse', action: 'press', button: 'left' }],
  ['\x1b[<2;3;5m', { type: 'mouse', action: 'release', button: 'right' }],
  ['\x1b[<33;3;5M', { type: 'mouse', action: 'drag', button: 'middle' }],
  ['\x1b[<35;3;5M', { type: 'mouse', action: 'move', button: 'none' }],
  ['\x1b[<64;3;5M', { type: 'wheel', direction: 'up' }],
  ['\x1b[<81;3;5M', { type: 'wheel', direction: 'down' }],
  ['\x1b[M #%', { type: 'mouse', action: 'press', button: 'left' }],
  ['\x1b[M##%', { type: 'mouse', action: 'release', button: 'none' }],
];

test.each(MOUSE)('%j is the mouse', (bytes, event) => {
  expect(decode(bytes)).toEqual([{ ...event, x: 2, y: 4 }]);
});

const pixels = { width: 9, height: 18 };
const REPLIES = [
  ['\x1b[?62;4;22c', { kind: 'attributes', extensions: [4, 22] }],
  ['\x1b[?2026;2$y', { kind: 'mode', mode: 2026, state: 'reset' }],
  ['\x1b[?2027;4$y', { kind: 'mode', mode: 2027, state: 'never' }],
  ['\x1b[?0u', { kind: 'keyboard' }],
  ['\x1b[12;40R', { kind: 'cursor', x: 39, y: 11 }],
  ['\x1b[1;1R', { kind: 'cursor', x: 0, y: 0 }],
  ['\x1b[1;3R', { kind: 'cursor', x: 2, y: 0, orKey: { type: 'key', key: 'alt+f3' } }],
  ['\x1b[I', { kind: 'focus', hasFocus: true }],
  ['\x1b[?997;2n', { kind: 'scheme', scheme: 'light' }],
  ['\x1b[6;18;9t', { kind: 'cell-pixels', pixels }],
  ['\x1b[48;24:1;80;18;9t', { kind: 'size', size: { width: 80, height: 24 }, pixels }],
  ['\x1b]11;rgb:ffff/8080/0000\x07', { kind: 'background', color: [255, 128, 0] }],
  ['\x1b]11;rgba:f/80/000/ff\x1b\\', { kind: 'background', color: [255, 128, 0] }],
  ['\x1bP>|term 1.0\x1b\\', { kind: 'name', name: 'term 1.0' }],
  ['\x1bP1$r0;4:3m\x1b\\', { kind: 'style', parameters: '0;4:3' }],
  ['\x1bP1+r524742=38\x1b\\', { kind: 'capability', name: 'RGB', value: '8' }],
  ['\x1b_Gi=31;OK\x1b\\', { kind: 'graphics' }],
];

test.each(REPLIES)('%j is a reply', (bytes, reply) => {
  expect(decode(bytes)).toEqual([{ type: 'reply', ...reply }]);
});

const SWALLOWED = [
  '\x1b[>1;95;0c',
  '\x1b[48;0;0;0;0t',
  '\x1b[?997;3n',
  '\x1b[97;1:3u',
  '\x1b[99;9u',
  '\x1b[57441;2u',
  '\x1b[0;;27u',
  '\x1b[99~',
  '\x1b[201~',
  '\x1b[9999999u',
  '\x1b[<128;1;1M',
  '\x1b]10;rgb:0000/0000/0000\x07',
  '\x1bP0+r524742\x1b\\',
  '\x1b_Gi=31;ENOTSUPPORTED\x1b\\',
];

test.each(SWALLOWED)('%j is swallowed', (bytes) => {
  expect(keys(`a${bytes}b`)).toBe('a b');
});

test('a broken sequence takes no key with it', () => {
  expect(keys('\x1b[1;\x03\x1b]11;rgb\x03\x1b[1\x1b[A')).toBe('ctrl+c ctrl+c up');
  expect(keys(Buffer.from([0xe6, 0xbc, 0x61, 0xff, 0x80, 0x62, 0xf0]))).toBe('a b');
});

test('a runaway sequence is swallowed only up to a cap', () => {
  const decoder = new InputDecoder();
  expect(decoder.write(Buffer.from(`\x1b]${'x'.repeat(4094)}`))).toEqual([]);
  expect(decoder.write(Buffer.from('q'))).toEqual([{ type: 'key', key: 'q', text: 'q' }]);
});

test('a paste is one event, whatever it holds', () => {
  expect(decode('\x1b[200~q\r\né\r\x1b[A\x1b[201~\t')).toEqual([
    { type: 'paste', text: 'q\né\n\x1b[A' },
    { type: 'key', key: 'tab' },
  ]);
  expect(decode('\x1b[200~never ended')).toEqual([{ type: 'paste', text: 'never ended' }]);
});

test('an endless paste is cut, and none of it becomes keys', () => {
  const events = decode('\x1b[200~', 'q'.repeat(MAX_PASTE_BYTES), 'qqq\x1b[201~');
  expect(events.map((event) => event.text.length)).toEqual([MAX_PASTE_BYTES]);
});

test('a lone Esc waits least, and a paste longest', () => {
  const timeoutAfter = (bytes) => {
    const decoder = new InputDecoder();
    decoder.write(Buffer.from(bytes));
    return decoder.flushTimeoutMs;
  };
  expect(['a', '\x1b', '\x1b[<0;1', '\x1b[200~\x1b'].map(timeoutAfter)).toEqual([
    undefined,
    30,
    500,
    5000,
  ]);
});

const known = [...KEYS, ...MOUSE, ...REPLIES].map(([bytes]) => bytes).concat(SWALLOWED);
const fragments = [...'\x1b[O];<M1$~\\\x07', '\x1b[', '\x1b[200~', '\x1b[201~', '1'.repeat(4090)];
const anyNumber = fc.oneof(
  fc.nat(130),
  fc.integer({ min: 55_000, max: 57_460 }),
  fc.nat(),
  fc.constant(''),
);
/** Shaped like a kitty key or a reply, with any numbers in it. */
const anyReport = fc
  .tuple(
    fc.constantFrom('', '?'),
    fc.array(fc.array(anyNumber, { maxLength: 3 }), { maxLength: 5 }),
    fc.constantFrom('u', 'u', 'c', 'n', 't', 'R', '$y'),
  )
  .map(
    ([prefix, fields, end]) =>
      `\x1b[${prefix}${fields.map((field) => field.join(':')).join(';')}${end}`,
  );
const anyBytes = fc
  .array(
    fc.oneof(fc.constantFrom(...known), fc.constantFrom(...fragments), anyReport, fc.uint8Array()),
  )
  .map((parts) => Buffer.concat(parts.map((part) => Buffer.from(part))));

test('the events are the same however the bytes are split', () => {
  fc.assert(
    fc.property(anyBytes, fc.array(fc.nat()), (bytes, places) => {
      const cuts = places.map((place) => place % (bytes.length + 1)).sort((a, b) => a - b);
      const chunks = [0, ...cuts].map((start, index) => bytes.subarray(start, cuts[index]));
      expect(decode(...chunks)).toEqual(decode(bytes));
      const head = bytes.subarray(0, 200);
      expect(decode(...[...head].map((byte) => Uint8Array.of(byte)))).toEqual(decode(head));
    }),
  );
});

test('after any bytes and a silence, keys work again', () => {
  fc.assert(
    fc.property(anyBytes, (bytes) => {
      const decoder = new InputDecoder();
      for (const event of [...decoder.write(bytes), ...decoder.flush()]) {
        if (event.type === 'key') expect(event.key).toMatch(/^\P{Cc}+$/u);
      }
      expect(decoder.flushTimeoutMs).toBeUndefined();
      expect(decoder.write(Buffer.from('\x03'))).toEqual([{ type: 'key', key: 'ctrl+c' }]);
    }),
  );
});

test('replies among typed text neither add a key nor take one', () => {
  const reply = fc.constantFrom(...REPLIES.map(([bytes]) => bytes), ...SWALLOWED);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom(...'aZ[;1cé漢\\'), reply)), (pairs) => {
      const decoded = decode(pairs.flat().join('')).filter(({ type }) => type !== 'reply');
      expect(decoded.map(({ text }) => text)).toEqual(pairs.map(([typed]) => typed));
    }),
  );
});

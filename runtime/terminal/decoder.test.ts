import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputDecoder, LONGEST_PASTE } from './decoder.ts';

function decode(...chunks: (string | Uint8Array)[]) {
  const decoder = new InputDecoder();
  return [...chunks.flatMap((chunk) => decoder.feed(Buffer.from(chunk))), ...decoder.flush()];
}

const keys = (bytes) =>
  decode(bytes)
    .map((event) => event.key ?? event.type)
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
];

test.each(KEYS)('%j is %s', (bytes, names) => {
  expect(keys(bytes)).toBe(names);
});

test('only a key that types has text', () => {
  expect(decode('G \r\x1bx\x01').map((event) => event.text ?? '-')).toEqual([...'G ---']);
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

const SWALLOWED = [
  '\x1b[?62;4c',
  '\x1b[?2026;2$y',
  '\x1b[12;40R',
  '\x1b[I',
  '\x1b[99~',
  '\x1b[201~',
  '\x1b[9999999u',
  '\x1b[<128;1;1M',
  '\x1b]11;rgb:0000/0000/0000\x07',
  '\x1bP>|term 1.0\x1b\\',
  '\x1b_Gi=1;OK\x1b\\',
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
  expect(decoder.feed(Buffer.from(`\x1b]${'x'.repeat(4094)}`))).toEqual([]);
  expect(decoder.feed(Buffer.from('q'))).toEqual([{ type: 'key', key: 'q', text: 'q' }]);
});

test('a paste is one event, whatever it holds', () => {
  expect(decode('\x1b[200~q\r\né\r\x1b[A\x1b[201~\t')).toEqual([
    { type: 'paste', text: 'q\né\n\x1b[A' },
    { type: 'key', key: 'tab' },
  ]);
  expect(decode('\x1b[200~never ended')).toEqual([{ type: 'paste', text: 'never ended' }]);
});

test('an endless paste is cut, and none of it becomes keys', () => {
  const events = decode('\x1b[200~', 'q'.repeat(LONGEST_PASTE), 'qqq\x1b[201~');
  expect(events.map((event) => event.text.length)).toEqual([LONGEST_PASTE]);
});

test('a lone Esc waits least, and a paste longest', () => {
  const patience = (bytes) => {
    const decoder = new InputDecoder();
    decoder.feed(Buffer.from(bytes));
    return decoder.patience;
  };
  expect(['a', '\x1b', '\x1b[<0;1', '\x1b[200~\x1b'].map(patience)).toEqual([
    undefined,
    30,
    500,
    5000,
  ]);
});

const known = [...KEYS, ...MOUSE].map(([bytes]) => bytes).concat(SWALLOWED);
const fragments = [...'\x1b[O];<M1$~\\\x07', '\x1b[', '\x1b[200~', '\x1b[201~', '1'.repeat(4090)];
const anyBytes = fc
  .array(fc.oneof(fc.constantFrom(...known), fc.constantFrom(...fragments), fc.uint8Array()))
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
      for (const event of [...decoder.feed(bytes), ...decoder.flush()]) {
        if (event.type === 'key') expect(event.key).toMatch(/^\P{Cc}+$/u);
      }
      expect(decoder.patience).toBeUndefined();
      expect(decoder.feed(Buffer.from('\x03'))).toEqual([{ type: 'key', key: 'ctrl+c' }]);
    }),
  );
});

import { expect, test } from 'vitest';
import { InputDecoder } from '../input/decoder.ts';
import { guessScheme } from './color-scheme.ts';
import { applyReply, assumeFeatures } from './features.ts';

test.each([
  [{}, true],
  [{ LANG: 'de_DE.utf8@euro' }, true],
  [{ LANG: 'C' }, false],
  [{ LANG: 'C', LC_CTYPE: 'UTF-8', LC_ALL: '' }, true],
  [{ LANG: 'en_US.UTF-8', LC_ALL: 'POSIX' }, false],
])('with %o, UTF-8 is %s', (env, utf8) => {
  expect(assumeFeatures(env).utf8).toBe(utf8);
});

test.each([
  ['15;0', 'dark'],
  ['0;default;15', 'light'],
  ['0;7', 'light'],
  ['7;8', 'dark'],
  ['15;default', undefined],
])('COLORFGBG=%s is %s', (COLORFGBG, scheme) => {
  expect(guessScheme({ COLORFGBG })).toBe(scheme);
});

test.each([
  ['\x1bP1$r0;38:2::1:2:3m\x1b\\', { trueColor: true, styledUnderlines: false }],
  ['\x1bP1$r0;38:2:1:2:3m\x1b\\\x1bP1$r4:3m\x1b\\', { trueColor: true, styledUnderlines: true }],
  ['\x1bP1$r0;38:5:16m\x1b\\\x1bP1$r0;4m\x1b\\', { trueColor: false, styledUnderlines: false }],
  ['\x1bP0$rm\x1b\\\x1bP1+r524742=2D31\x1b\\', { trueColor: false }],
  ['\x1bP1+r524742\x1b\\\x1bP1+r536D756C78=41\x1b\\', { trueColor: true, styledUnderlines: true }],
  ['\x1b[?4;6c', { sixel: false }],
  ['\x1b[?62;4c', { sixel: true }],
  ['\x1b[?1;0;16S', { sixelColors: 16 }],
  ['\x1b[?2;0;640;480S', { sixelArea: { width: 640, height: 480 }, impliedCell: undefined }],
  ['\x1b[4;480;805t', { cellPixels: { width: 10, height: 20 } }],
  ['\x1b[6;18;9t\x1b[48;24;80;0;0t', { cellPixels: { width: 9, height: 18 } }],
  ['\x1b[?2026;4$y\x1b[?2027;3$y', { synchronizedOutput: false, unicodeCore: true }],
  // A terminal that was opened from inside tmux inherits its variables.
  ['\x1bP>|iTerm2 3.5\x1b\\', { name: 'iTerm2 3.5', itermImages: true, multiplexer: undefined }],
  ['\x1bP>|tmux 3.4\x1b\\', { multiplexer: 'tmux', trueColor: true }],
])('%j shows %o', (bytes, shown) => {
  const features = new InputDecoder()
    .write(Buffer.from(bytes))
    .reduce(
      (known, reply) => applyReply(known, reply, { width: 80, height: 24 }),
      assumeFeatures({ TMUX: 'x' }),
    );
  expect(features).toMatchObject(shown);
});

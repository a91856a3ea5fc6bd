import fc from 'fast-check';
import { DEFAULT_COLOR, indexed, rgb } from '../../runtime/screen/color.ts';
import { UNDERLINE_SHIFT } from '../../runtime/screen/style.ts';

const GLYPHS = [
  ...'abcXY09 <&─│╭█▄⣿…éжあ漢字한',
  'e\u0301',
  'a\u0323\u0308',
  '😀',
  '👍🏽',
  '❤️',
  '🇳🇴',
  '👨‍👩‍👧',
  '𠮷',
];

/** Text of mixed glyph widths, using only glyphs whose width terminals agree on. */
export const mixedText = fc
  .array(
    fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...GLYPHS) }, fc.constant(' '.repeat(11))),
  )
  .map((glyphs) => glyphs.join(''));

/** Any UTF-16 at all, rich in controls, joiners and broken pairs. */
export const hostileText = fc.string({
  maxLength: 40,
  size: 'max',
  unit: fc.oneof(
    fc.constantFrom(...GLYPHS),
    fc.constantFrom(...'\x1b\x07\t\r\n\b\x9b\u200d\u200b\u0301\ufe0f\u0600\u0903\uffff', '\ud83d'),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  ),
});

export const anyColor = fc.oneof(
  fc.constantFrom(DEFAULT_COLOR, indexed(1), rgb(1, 2, 3)),
  fc.nat(255).map(indexed),
  fc.tuple(fc.nat(255), fc.nat(255), fc.nat(255)).map((channels) => rgb(...channels)),
);

export const anyStyle = fc.oneof(
  fc.constant({}),
  fc.record({ fg: anyColor, bg: anyColor }, { requiredKeys: [] }),
  fc.record(
    {
      fg: anyColor,
      bg: anyColor,
      attributes: fc
        .tuple(fc.nat(127), fc.nat(5))
        .map(([switches, underline]) => switches | (underline << UNDERLINE_SHIFT)),
      underlineColor: anyColor,
    },
    { requiredKeys: [] },
  ),
);

const place = { x: fc.integer({ min: -3, max: 14 }), y: fc.integer({ min: -1, max: 3 }) };
export const anyRect = fc.record({ ...place, width: fc.nat(30), height: fc.nat(6) });

/** One drawing call as data, so that a failure prints readably. */
export const anyStroke = (text = mixedText) =>
  fc.record({
    ...place,
    call: fc.constantFrom('text', 'text', 'text', 'line', 'put', 'clear', 'restyle'),
    rect: fc.option(anyRect),
    text,
    style: anyStyle,
  });

export function drawStroke(whole, { call, rect, x, y, text, style }) {
  const area = rect ? whole.sub(rect) : whole;
  if (call === 'text') area.text(x, y, text, style);
  else if (call === 'line') area.line(x, y, [{ text, style }], { align: 'right' });
  else if (call === 'put') area.put(x, y, text.codePointAt(0) ?? 0x2800, style);
  else area[call](style);
}

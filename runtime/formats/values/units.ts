/** The units that numbers are written with, and the factors between them. */

/** One meaning of a symbol: `factor` is its size in the base unit of its dimension. */
interface Meaning {
  readonly dimension: string;
  readonly factor: number;
}

const DAY = 86_400;

/** Seconds in each unit of time. A plural `s` is dropped before a word is looked up. */
const SECONDS = new Map(
  Object.entries({
    'ns nsec nanosecond': 1e-9,
    'µs μs us usec microsecond': 1e-6,
    'ms msec milli millisecond': 1e-3,
    's sec second': 1,
    'm min minute': 60,
    'h hr hour': 3600,
    'd day': DAY,
    'w wk week': 7 * DAY,
    'mo mon month': 30.4375 * DAY,
    'y yr year': 365.25 * DAY,
  }).flatMap(([words, seconds]) => words.split(' ').map((word) => [word, seconds] as const)),
);

/** Suffixes that only multiply a count. `m`, `u` and `n` are those of Kubernetes. */
const MULTIPLES = new Map(
  Object.entries({
    '': 1,
    core: 1,
    n: 1e-9,
    u: 1e-6,
    m: 1e-3,
    k: 1e3,
    thousand: 1e3,
    million: 1e6,
    billion: 1e9,
    bn: 1e9,
    trillion: 1e12,
  }),
);

const SI_PREFIXES = new Map(
  Object.entries({ n: -9, µ: -6, μ: -6, u: -6, m: -3, c: -2, h: 2, k: 3, K: 3, M: 6, G: 9, T: 12 }),
);
const SI_UNIT = /^([nµμumchkKMGT]?)(Hz|Wh|Ah|Pa|pps|FLOPS|[WVAJΩgmlL])$/;
const BYTES = /^([kmgtpe]?)(i?)(b|bytes?|o|)$/i;
const BITS = /^([kmgt]?)(i?)bits?$/i;
/** What `toNumber` multiplies out, so that a lone `1.5G` is a number of bytes. */
const SCALED_SIZE = /^(?:[KMGTPE](?:i?B|i)?|k?B)$/;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const MAX_CACHED_SYMBOLS = 1000;

const singular = (word: string): string => (word.length > 2 ? word.replace(/s$/, '') : word);

/** Seconds in a unit of time, such as `ms` or `Hours`. */
export function secondsIn(symbol: string): number | undefined {
  return SECONDS.get(symbol.length > 2 ? singular(symbol.toLowerCase()) : symbol);
}

function bytesIn(symbol: string): number | undefined {
  const bits = BITS.exec(symbol);
  const [, prefix, binary, noun] = bits ?? BYTES.exec(symbol) ?? [];
  if (prefix === undefined || (prefix === '' && (binary || noun === '' || /o/i.test(noun ?? ''))))
    return undefined;
  const power = prefix === '' ? 0 : 'kmgtpe'.indexOf(prefix.toLowerCase()) + 1;
  if (bits) return (binary ? 1024 : 1000) ** power / 8;
  return (/^(?:[kKMGTPE]B|k)$/.test(symbol) ? 1000 : 1024) ** power;
}

function simpleMeanings(symbol: string): Meaning[] {
  const [, prefix = '', base] = SI_UNIT.exec(symbol) ?? [];
  const size = bytesIn(symbol);
  const factors: [string, number | undefined][] = [
    ['time', secondsIn(symbol)],
    ['count', /^[KMGTPE]$/.test(symbol) ? size : MULTIPLES.get(singular(symbol))],
    [base?.toLowerCase() ?? '', base ? 10 ** (SI_PREFIXES.get(prefix) ?? 0) : undefined],
    ['size', size],
  ];
  return factors.flatMap(([dimension, factor]) => (factor ? [{ dimension, factor }] : []));
}

/** Any other word is a dimension of its own, so that `1 file` meets only `2 files`. */
function meaningsOrOwn(symbol: string): Meaning[] {
  const known = simpleMeanings(symbol);
  const stem = symbol.toLowerCase().replace(/(?<=..)(?:ies|y|e?s|e)$/, '');
  return known.length > 0 ? known : [{ dimension: `"${stem}"`, factor: 1 }];
}

/** Splits a rate into what is counted and the unit that it is counted over. */
function splitRate(symbol: string): [amount: string, per?: string] {
  const [, prefix, noun] = /^([kKMGT]?i?)(bps|Bps|b\/s)$/.exec(symbol) ?? [];
  if (noun) return [prefix + (noun === 'Bps' ? 'B' : 'bit'), 's'];
  const slash = symbol.indexOf('/');
  return slash < 0 ? [symbol] : [symbol.slice(0, slash), symbol.slice(slash + 1)];
}

const cache = new Map<string, readonly Meaning[]>();

/** What a symbol can mean, the likeliest first: `m` is minutes, thousandths, metres or mebibytes. */
function meaningsOf(symbol: string): readonly Meaning[] {
  const cached = cache.get(symbol);
  if (cached) return cached;
  const [amount, per] = splitRate(symbol);
  const [divisor] = per === undefined ? [] : meaningsOrOwn(per);
  const meanings = meaningsOrOwn(amount).map(({ dimension, factor }) => ({
    dimension: divisor ? `${dimension}/${divisor.dimension}` : dimension,
    factor: factor / (divisor?.factor ?? 1),
  }));
  if (cache.size >= MAX_CACHED_SYMBOLS) cache.clear();
  cache.set(symbol, meanings);
  return meanings;
}

/** What to multiply by to go from one unit to another; undefined if they measure different things. */
export function conversionFactor(from: string, to: string): number | undefined {
  if (from === to) return 1;
  for (const { dimension, factor } of meaningsOf(from)) {
    const target = meaningsOf(to).find((meaning) => meaning.dimension === dimension);
    if (target) return factor / target.factor;
  }
  return undefined;
}

/** Multiplies by a factor, without the noise that would make 1.005 s 1004.9999999999999 ms. */
export function scaleBy(amount: number, factor: number): number {
  const product = amount * factor;
  const isExact = Number.isInteger(product) || Number.isInteger(Math.log2(factor));
  if (isExact) return product;
  // Rounding by arithmetic is many times quicker than `toPrecision`, where its power of ten is exact.
  const shift = POWERS_OF_TEN[14 - Math.floor(Math.log10(Math.abs(product)))];
  return shift ? Math.round(product * shift) / shift : Number(product.toPrecision(15));
}

/** An amount in the base unit of its likeliest dimension, such as seconds or bytes. */
export function inBaseUnit(amount: number, symbol: string): number {
  return amount * (meaningsOf(symbol)[0]?.factor ?? 1);
}

/** Whether other units convert to this one. Any other, such as `files`, is only a label. */
export function isConvertible(symbol: string): boolean {
  return meaningsOf(symbol).some(({ dimension }) => !/^"[^/]*$/.test(dimension));
}

/** The unit of a value that stands alone: `ms` for `12ms`, `bytes` for `1.5G`, and none for `2k`. */
export function defaultUnit(symbol: string): string {
  const [amount = '', per] = symbol.split('/', 2);
  const rate = per === undefined ? '' : `/${secondsIn(per) === 1 ? 's' : per}`;
  if (SCALED_SIZE.test(amount)) return `bytes${rate}`;
  return amount === 'k' ? rate : symbol;
}

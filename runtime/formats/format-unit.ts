/** Formats a number by the id of one of Grafana's units, scaled and rounded as Grafana does it. */
import { clamp } from '../screen/rect.ts';

export type UnitFormat = (value: number, decimals?: number) => string;

const SI_PREFIXES = ['f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T', 'P', 'E', 'Z', 'Y'];
const BINARY_PREFIXES = ['', 'Ki', 'Mi', 'Gi', 'Ti', 'Pi', 'Ei', 'Zi', 'Yi'];
const COUNT_SUFFIXES = ['', 'K', 'M', 'B', 'T'];
const SHORT_SUFFIXES = ['', ' K', ' Mil', ' Bil', ' Tri', ' Quadr', ' Quint', ' Sext', ' Sept'];

/** Without `decimals`, a fraction gets three significant digits, and a whole number no more. */
function digits(value: number, decimals?: number): string {
  const places =
    decimals ??
    (value % 1 === 0 ? 0 : Math.max(0, 2 - Math.floor(Math.log(Math.abs(value)) / Math.LN10)));
  const rounded = Math.round(value * 10 ** places) / 10 ** places;
  const text = String(Number.isFinite(rounded) ? rounded : value);
  if (places === 0 || text.includes('e')) return text;
  const [whole, fraction = ''] = text.split('.');
  return `${whole}.${fraction.padEnd(places, '0')}`;
}

function fixed(suffix: string, factor = 1): UnitFormat {
  return (value, decimals) => digits(value * factor, decimals) + suffix;
}

/** Each suffix is `base` times the one before it. The value is given in the one at `start`. */
function scaled(base: number, suffixes: readonly string[], start = 0): UnitFormat {
  return (value, decimals) => {
    const power = value === 0 ? 0 : Math.floor(Math.log10(Math.abs(value)) / Math.log10(base));
    const at = clamp(start + power, 0, suffixes.length - 1);
    return digits(value / base ** (at - start), decimals) + suffixes[at];
  };
}

function si(symbol: string, prefix = ''): UnitFormat {
  const suffixes = SI_PREFIXES.map((each) => ` ${each}${symbol}`);
  return scaled(1000, suffixes, SI_PREFIXES.indexOf(prefix));
}

function binary(symbol: string, prefix = ''): UnitFormat {
  const suffixes = BINARY_PREFIXES.map((each) => ` ${each}${symbol}`);
  return scaled(1024, suffixes, BINARY_PREFIXES.indexOf(prefix));
}

function count(symbol: string): UnitFormat {
  const suffixes = COUNT_SUFFIXES.map((each) => `${each} ${symbol}`);
  return scaled(1000, suffixes);
}

function currency(sign: string): UnitFormat {
  const amount = scaled(1000, COUNT_SUFFIXES);
  return (value, decimals) => (value < 0 ? '-' : '') + sign + amount(Math.abs(value), decimals);
}

/** For each unit of time, from the smallest: its length, and the length from which it is used. */
type TimeSteps = Readonly<Record<string, number | readonly [length: number, from: number]>>;

function time(steps: TimeSteps): UnitFormat {
  const all = Object.entries(steps).map(([name, step]) => {
    const [length, from] = typeof step === 'number' ? [step, step] : step;
    return { name, length, from };
  });
  return (value, decimals) => {
    const size = Math.abs(value) || 1;
    const { name = '', length = 1 } = all.findLast(({ from }) => size >= from) ?? all[0] ?? {};
    const amount = length < 1 ? value * Math.round(1 / length) : value / length;
    const isPlural = (length > 1 || name === 'day') && !name.endsWith('s') && Math.abs(amount) > 1;
    // Zero has no scale to pick, so where there are smaller units it gets no decimals.
    const isBareZero = value === 0 && all[0]?.name !== name;
    return `${isBareZero ? 0 : digits(amount, decimals)} ${name}${isPlural ? 's' : ''}`;
  };
}

const DURATION_MS = Object.entries({
  year: 31_536e6,
  month: 2592e6,
  week: 6048e5,
  day: 864e5,
  hour: 36e5,
  minute: 6e4,
  second: 1000,
  millisecond: 1,
});

/** `2 days`. Each decimal adds the next smaller unit: `2 days, 7 hours`. */
function duration(unit: string, unitMs: number): UnitFormat {
  return (value, decimals = 0) => {
    let rest = Math.abs(value) * unitMs;
    const first = DURATION_MS.findIndex(([, length]) => rest >= length);
    if (first < 0) return `0 ${unit}s`;
    const parts = DURATION_MS.slice(first, first + decimals + 1).map(([name, length]) => {
      const amount = Math.floor(rest / length);
      rest %= length;
      return `${amount} ${name}${amount === 1 ? '' : 's'}`;
    });
    return parts.join(', ') + (value < 0 ? ' ago' : '');
  };
}

/** The formats for `kbytes` to `pbytes` and the like: one for each multiple of a unit. */
function multiples(
  idOf: (letter: string) => string,
  formatOf: (letter: string) => UnitFormat,
): Record<string, UnitFormat> {
  return Object.fromEntries([...'KMGTP'].map((letter) => [idOf(letter), formatOf(letter)]));
}

const siMultiple = (symbol: string) => (letter: string) => si(symbol, letter.replace('K', 'k'));
const binaryMultiple = (symbol: string) => (letter: string) => binary(symbol, `${letter}i`);

function createFormats(): Record<string, UnitFormat> {
  return {
    none: fixed(''),
    short: scaled(1000, SHORT_SUFFIXES),
    sishort: si(''),
    percent: fixed('%'),
    percentunit: fixed('%', 100),

    bytes: binary('B'),
    decbytes: si('B'),
    bits: binary('b'),
    decbits: si('b'),
    ...multiples((letter) => `${letter.toLowerCase()}bytes`, binaryMultiple('B')),
    ...multiples((letter) => `dec${letter.toLowerCase()}bytes`, siMultiple('B')),

    binBps: binary('B/s'),
    Bps: si('B/s'),
    binbps: binary('b/s'),
    bps: si('b/s'),
    pps: si('p/s'),
    ...multiples((letter) => `${letter}iBs`, binaryMultiple('B/s')),
    ...multiples((letter) => `${letter}ibits`, binaryMultiple('b/s')),
    ...multiples((letter) => `${letter}Bs`, siMultiple('B/s')),
    ...multiples((letter) => `${letter}bits`, siMultiple('b/s')),

    ns: time({ ns: 1, µs: 1e3, ms: 1e6, s: 1e9, min: 6e10, hour: 36e11, day: 864e11 }),
    µs: time({ µs: 1, ms: 1e3, s: 1e6 }),
    ms: time({ ms: 1, s: 1e3, min: 6e4, hour: 36e5, day: 864e5, year: 31_536e6 }),
    s: time({
      ns: 1e-9,
      µs: 1e-6,
      ms: 1e-3,
      s: 1,
      min: 60,
      hour: 3600,
      day: 86_400,
      week: 604_800,
      year: [31_556_900, 31_536_000],
    }),
    m: time({ min: 1, hour: 60, day: 1440, week: 10_080, year: [525_948, 604_800] }),
    h: time({ hour: 1, day: 24, week: 168, year: 8760 }),
    d: time({ day: 1, week: 7, year: 365 }),
    dtdurations: duration('second', 1000),
    dtdurationms: duration('millisecond', 1),

    cps: count('c/s'),
    ops: count('ops/s'),
    reqps: count('req/s'),
    rps: count('rd/s'),
    wps: count('wr/s'),
    iops: count('io/s'),
    eps: count('evt/s'),
    mps: count('msg/s'),
    cpm: count('c/m'),
    opm: count('ops/m'),
    reqpm: count('req/m'),
    rpm: count('rd/m'),
    wpm: count('wr/m'),

    hertz: si('Hz'),
    watt: si('W'),
    kwatt: si('W', 'k'),
    watth: si('Wh'),
    kwatth: si('Wh', 'k'),
    joule: si('J'),
    volt: si('V'),
    amp: si('A'),
    celsius: fixed(' °C'),
    fahrenheit: fixed(' °F'),
    kelvin: fixed(' K'),
    humidity: fixed(' %H'),
    rotrpm: fixed(' rpm'),
    dB: fixed(' dB'),

    currencyUSD: currency('$'),
    currencyEUR: currency('€'),
    currencyGBP: currency('£'),
    currencyJPY: currency('¥'),
  };
}

let formats: ReadonlyMap<string, UnitFormat> | undefined;

/** The formats by id. They are made on first use, to keep them out of start-up. */
export function unitFormats(): ReadonlyMap<string, UnitFormat> {
  formats ??= new Map(Object.entries(createFormats()));
  return formats;
}

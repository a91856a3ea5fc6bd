/** Formats a number by the id of one of Grafana's units, scaled and rounded as Grafana does it. */
import {
  binary,
  count,
  currency,
  digits,
  fixed,
  SHORT_SUFFIXES,
  SI_PREFIXES,
  scaled,
  si,
  type UnitFormat,
} from './unit-ids/scales.ts';
import {
  BASE_SI_UNITS,
  COUNT_UNITS,
  FIXED_UNITS,
  SI_UNITS,
  SIGNS_AFTER,
  SIGNS_BEFORE,
} from './unit-ids/symbols.ts';
import { date, duration, fromNow, hoursMinutesSeconds, stopwatch, time } from './unit-ids/times.ts';

const ISO_DATE = 'YYYY-MM-DD HH:mm:ss';
const LOCAL_DATE = 'MM/DD/YYYY, hh:mm:ss A';

/** The formats for `kbytes` to `pbytes` and the like: one for each multiple of a unit. */
function multiples(
  idOf: (letter: string) => string,
  formatOf: (letter: string) => UnitFormat,
): Record<string, UnitFormat> {
  return Object.fromEntries([...'KMGTP'].map((letter) => [idOf(letter), formatOf(letter)]));
}

const siMultiple = (symbol: string) => (letter: string) => si(symbol, letter.replace('K', 'k'));
const binaryMultiple = (symbol: string) => (letter: string) => binary(symbol, `${letter}i`);

/** A symbol that may start with an SI prefix, as `mV` does. */
function prefixed(symbol: string): UnitFormat {
  const hasPrefix = SI_PREFIXES.includes(symbol.charAt(0));
  return hasPrefix ? si(symbol.slice(1), symbol.charAt(0)) : si(symbol);
}

/** `words` is the word for any number but zero, a slash, and the word for zero. */
function boolean(words: string): UnitFormat {
  const [yes = '', no = '-'] = words.split('/');
  return (value) => (value === 0 ? no : yes);
}

function hexadecimal(prefix: string): UnitFormat {
  return (value, decimals) => {
    const rounded = Math.abs(Number(digits(value, decimals)));
    return (value < 0 && rounded > 0 ? '-' : '') + prefix + rounded.toString(16).toUpperCase();
  };
}

/** The formats for a list of `id=symbol`. An entry with no `=` is both. */
function listed(
  list: string,
  formatOf: (symbol: string) => UnitFormat,
  idPrefix = '',
): Record<string, UnitFormat> {
  const entries = list
    .trim()
    .split(/\s+/)
    .map((entry) => entry.split('='));
  return Object.fromEntries(
    entries.map(([id = '', symbol = id]) => [idPrefix + id, formatOf(symbol)]),
  );
}

function createFormats(): Record<string, UnitFormat> {
  const seconds = time({
    ns: 1e-9,
    µs: 1e-6,
    ms: 1e-3,
    s: 1,
    min: 60,
    hour: 3600,
    day: 86_400,
    week: 604_800,
    year: [31_556_900, 31_536_000],
  });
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
    s: seconds,
    m: time({ min: 1, hour: 60, day: 1440, week: 10_080, year: [525_948, 604_800] }),
    h: time({ hour: 1, day: 24, week: 168, year: 8760 }),
    d: time({ day: 1, week: 7, year: 365 }),
    dtdurations: duration('second', 1000),
    dtdurationms: duration('millisecond', 1),

    dthms: hoursMinutesSeconds(false),
    dtdhms: hoursMinutesSeconds(true),
    clockms: stopwatch(1),
    clocks: stopwatch(1000),
    timeticks: (value, decimals) => seconds(value / 100, decimals),

    dateTimeAsIso: date(ISO_DATE),
    dateTimeAsSystem: date(ISO_DATE),
    dateTimeAsIsoNoDateIfToday: date(ISO_DATE, 'HH:mm:ss'),
    dateTimeAsUS: date('MM/DD/YYYY h:mm:ss a'),
    dateTimeAsUSNoDateIfToday: date('MM/DD/YYYY h:mm:ss a', 'h:mm:ss a'),
    dateTimeAsLocal: date(LOCAL_DATE),
    dateTimeAsLocalNoDateIfToday: date(LOCAL_DATE, 'hh:mm:ss A'),
    dateTimeFromNow: fromNow,

    bool: boolean('True/False'),
    bool_yes_no: boolean('Yes/No'),
    bool_on_off: boolean('On/Off'),
    string: (value) => String(value),
    sci: (value, decimals) => value.toExponential(decimals),
    locale: (value, decimals) => value.toLocaleString('en-US', { maximumFractionDigits: decimals }),
    hex: hexadecimal(''),
    hex0x: hexadecimal('0x'),

    ...listed(SI_UNITS, prefixed),
    ...listed(BASE_SI_UNITS, si),
    ...listed(FIXED_UNITS, (symbol) => fixed(` ${symbol}`)),
    ...listed(COUNT_UNITS, count),
    ...listed(SIGNS_BEFORE, (sign) => currency(sign), 'currency'),
    ...listed(SIGNS_AFTER, (sign) => currency(sign, true), 'currency'),
    pressurepsi: scaled(1000, ['psi', 'ksi', 'Mpsi']),
  };
}

let formats: ReadonlyMap<string, UnitFormat> | undefined;

/** The formats by id. They are made on first use, to keep them out of start-up. */
export function unitFormats(): ReadonlyMap<string, UnitFormat> {
  formats ??= new Map(Object.entries(createFormats()));
  return formats;
}

/** The kinds of id that carry their own text, as `suffix:rpm` does. */
const CUSTOM_FORMATS = new Map<string, (text: string) => UnitFormat>([
  ['suffix', (text) => fixed(` ${text}`)],
  ['prefix', (text) => (value, decimals) => text + digits(value, decimals)],
  ['si', prefixed],
  ['count', count],
  ['currency', currency],
  ['bool', boolean],
  ['time', date],
]);

export function findUnitFormat(id: string): UnitFormat | undefined {
  const [, kind, text = ''] = /^(\w+):(?!financial:)(.*)$/s.exec(id) ?? [];
  return kind === undefined ? unitFormats().get(id) : CUSTOM_FORMATS.get(kind)?.(text);
}

/** Whether what a unit writes depends on the present time. */
export function unitReadsClock(id: string): boolean {
  return /^dateTime.*(?:Now|Today)$/.test(id);
}

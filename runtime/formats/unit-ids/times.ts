/** Units for lengths of time, and for dates given in milliseconds since 1970. */
import { formatTime } from '../time.ts';
import { digits, type UnitFormat } from './scales.ts';

/** For each unit of time, from the smallest: its length, and the length from which it is used. */
type TimeSteps = Readonly<Record<string, number | readonly [length: number, from: number]>>;

export function time(steps: TimeSteps): UnitFormat {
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
export function duration(unit: string, unitMs: number): UnitFormat {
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

const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');

/** Seconds as `27:46:40`, or with `hasDays` as `1 d 03:46:40`. */
export function hoursMinutesSeconds(hasDays: boolean): UnitFormat {
  return (value) => {
    const size = Math.abs(value);
    const days = hasDays ? Math.floor(size / 86_400) : 0;
    const clock = [size / 3600 - days * 24, (size / 60) % 60, size % 60].map(twoDigits).join(':');
    return (days > 0 ? `${days} d ` : '') + clock + (value < 0 ? ' ago' : '');
  };
}

/** `01m:01s:001ms` */
export function stopwatch(unitMs: number): UnitFormat {
  return (value) => {
    const size = Math.abs(value) * unitMs;
    const parts = [
      size >= 36e5 ? `${Math.floor(size / 36e5)}h:` : '',
      size >= 6e4 ? `${twoDigits((size / 6e4) % 60)}m:` : '',
      size >= 1000 ? `${twoDigits((size / 1000) % 60)}s:` : '',
      `${String(Math.floor(size % 1000)).padStart(3, '0')}ms`,
    ];
    return (value < 0 ? '-' : '') + parts.join('');
  };
}

/** A date in the local time zone. `today` is the pattern for one on the present day. */
export function date(pattern: string, today = pattern): UnitFormat {
  const dayOf = (time: number): string => formatTime(time, 'YYYY-MM-DD');
  return (value, _, now = Number.NaN) => {
    if (Number.isNaN(new Date(value).getTime())) return String(value);
    const isToday = today !== pattern && dayOf(value) === dayOf(now);
    return formatTime(Math.trunc(value), isToday ? today : pattern);
  };
}

/** For each unit: the words for one of it, its seconds, and the count at which the next takes over. */
const ROUGH_LENGTHS = [
  ['a minute', 60, 45],
  ['an hour', 3600, 22],
  ['a day', 86_400, 26],
  ['a month', 2_629_746, 11],
  ['a year', 31_556_952, Infinity],
] as const;

function roughLength(seconds: number): string {
  if (Math.round(seconds) < 45) return 'a few seconds';
  const [one, length] =
    ROUGH_LENGTHS.find(([, each, limit]) => Math.round(seconds / each) < limit) ?? ROUGH_LENGTHS[4];
  const amount = Math.round(seconds / length);
  return amount <= 1 ? one : `${amount} ${one.split(' ')[1]}s`;
}

/** `3 hours ago`, `in a day` */
export const fromNow: UnitFormat = (value, _, now = value) => {
  const length = roughLength(Math.abs(value - now) / 1000);
  return value > now ? `in ${length}` : `${length} ago`;
};

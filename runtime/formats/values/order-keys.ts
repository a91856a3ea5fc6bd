/**
 * Values that have an order but no amount, such as versions and addresses. Each reader returns a
 * key for natural order, in which a run of digits counts as a number, or undefined for text of
 * another type.
 */
import { DAY_NAMES, MONTH_NAMES, nameIndex } from './date-text.ts';

const MAX_LENGTH = 200;
const VERSION = /^(?:(\d+):|v|go)?(\d+(?:\.\d+)+|(?<=v)\d+)([-+~._a-z][\w.+~-]*)?$/i;
const PRERELEASE =
  /^(?:~|[-._]?(?:alpha|beta|rc|pre|dev|snapshot|canary|next|nightly|ea\b|[abm]\d))/i;
const IPV4 = /^\d{1,3}(?:\.\d{1,3}){3}(?:$|[:/%.])/;
const IPV6 = /^(?:\[([\da-f:.]+)(?:%[\w.-]+)?\]|([\da-f:.]+))((?:[:/%].*)?)$/i;
const HEX = /^(?:0x([\da-f]{1,32})|[\da-f]{7,}|[\da-f]{2,}(?:[:-][\da-f]{2,}){4,})$/i;

/** Writes hexadecimal digits as letters, so that no run of them is taken for a decimal number. */
function hexLetters(text: string): string {
  const codes: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at) | 0x20;
    codes.push(code >= 0x61 ? code + 10 : code >= 0x30 && code <= 0x39 ? code + 0x31 : code);
  }
  return String.fromCharCode(...codes);
}

/** `!` sorts before `#`, which puts a pre-release before its release, and `:` after any digit. */
function versionKey(text: string): string | undefined {
  if (/^\d+\.[\d.]*[1-9]$/.test(text)) return `${text}#`;
  const [, epoch, numbers, suffix = ''] = VERSION.exec(text) ?? [];
  if (numbers === undefined) return undefined;
  // A development release comes before the other pre-releases.
  const stage = suffix.replace(/^[-._~]/, '').replace(/^dev/i, '!');
  const tail = PRERELEASE.test(suffix) ? `!${stage}` : `#${suffix}`;
  return `${Number(epoch) ? `:${epoch}:` : ''}${numbers.replace(/(?:\.0+)+$/, '')}${tail.toLowerCase()}`;
}

function ipv6Groups(address: string): string[] | undefined {
  const hex = address.replace(/(\d+)\.(\d+)\.(\d+)\.(\d+)$/, (_, a, b, c, d) =>
    [a * 256 + Number(b), c * 256 + Number(d)].map((group) => group.toString(16)).join(':'),
  );
  const [head = [], tail, extra] = hex.split('::').map((side) => (side ? side.split(':') : []));
  const missing = 8 - head.length - (tail?.length ?? 0);
  if (extra || (tail ? missing < 1 : missing !== 0)) return undefined;
  const groups = [...head, ...Array<string>(missing).fill('0'), ...(tail ?? [])];
  return groups.every((group) => /^[\da-f]{1,4}$/i.test(group)) ? groups : undefined;
}

/** IPv4 comes before IPv6, and then the port or the length of the prefix counts. */
function addressKey(written: string): string | undefined {
  if (IPV4.test(written)) return written;
  // netstat and ss write every address as `*:22` or `:::22`.
  if (written.startsWith('*:')) return `0.0.0.0${written.slice(1)}`;
  const text = written.replace(/^:::/, '[::]:');
  const [, bracketed, bare, rest = ''] = IPV6.exec(text) ?? [];
  const groups = ipv6Groups(bracketed ?? bare ?? '');
  const digits = groups?.map((group) => group.padStart(4, '0')).join('');
  return digits && hexLetters(digits) + rest;
}

function hexKey(text: string): string | undefined {
  const match = HEX.exec(text);
  return match ? hexLetters(match[1]?.padStart(32, '0') ?? text) : undefined;
}

/** `3/5` sorts by its share, and then by its total. A padded `03/05` is more likely a date. */
function ratioKey(text: string): string | undefined {
  const [, part, total] = /^(0|[1-9]\d*)(?: ?\/ ?| of )(0|[1-9]\d*)$/.exec(text) ?? [];
  if (part === undefined) return undefined;
  return `${Math.round((1e9 * Number(part)) / (Number(total) || 1))} ${total}`;
}

function nameKey(names: readonly string[], text: string): string | undefined {
  const index = nameIndex(names, text.replace(/\.$/, ''));
  return index < 0 ? undefined : String(index);
}

const FROM_MONDAY = [...DAY_NAMES.slice(1), ...DAY_NAMES.slice(0, 1)];

const KEY_READERS = {
  address: addressKey,
  version: versionKey,
  hex: hexKey,
  ratio: ratioKey,
  month: (text: string) => nameKey(MONTH_NAMES, text),
  weekday: (text: string) => nameKey(FROM_MONDAY, text),
};

export type KeyedType = keyof typeof KEY_READERS;

export function orderKey(type: KeyedType, text: string): string | undefined {
  return text.length > MAX_LENGTH ? undefined : KEY_READERS[type](text);
}

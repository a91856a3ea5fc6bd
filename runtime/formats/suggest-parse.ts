/** Recognises the formats that `auto` leaves as text, so that an error can name the one to set. */
import { DataError } from './data-error.ts';
import { parseLines } from './text.ts';

/** Only this much of each end of a text is examined. */
const SCANNED_LENGTH = 4096;

/** What may stand before the root element: a declaration, comments and a document type. */
const XML_PROLOG = /<!--.*?-->|<[?!][^>]*>/gs;
const ROOT_ELEMENT = /^<([\p{L}_][\p{L}\d_.:-]*)[\s/>]/u;
const XML_END = /(?:<\/[^<>]+>|\/>|-->)\s*$/;
const FEED_ROOT = /^(?:rss|(?:\w+:)?feed)$/;

const TOML_KEY = String.raw`(?:[\w.-]|"[^"]*"|'[^']*')+`;
const TOML_TABLE = new RegExp(String.raw`^\[\[?${TOML_KEY}\]\]?\s*(?:#.*)?$`);
const TOML_PAIR = new RegExp(
  String.raw`^${TOML_KEY}\s*=\s*(?:["'[{]|(?:true|false|[-+]?\d[\d_.:TZ+-]*)\s*(?:#|$))`,
);
/** A pair whose array, table or string may continue on the next line. */
const TOML_OPEN_VALUE = /^[^#=]+=\s*(?:"""|'''|[[{](?:[^\]}]*|.*[,[{])$)/;

function xmlFormatOf(head: string, tail: string): 'xml' | 'feed' | undefined {
  const body = head.replace(XML_PROLOG, '').trimStart();
  const root = ROOT_ELEMENT.exec(body)?.[1];
  // Without a declaration or an end tag, `<none>` is only a word in brackets.
  const isXml = head.startsWith('<?xml') || (root !== undefined && XML_END.test(tail));
  if (!isXml || root?.toLowerCase() === 'html') return undefined;
  return FEED_ROOT.test(root ?? '') || body.includes('//purl.org/rss/1.0/') ? 'feed' : 'xml';
}

/** Whether every line is a TOML table or pair, up to the first value that spans lines. */
function isToml(lines: readonly string[]): boolean {
  const open = lines.findIndex((line) => TOML_OPEN_VALUE.test(line));
  const checked = open < 0 ? lines : lines.slice(0, open + 1);
  return (
    checked.some((line) => TOML_PAIR.test(line)) &&
    // Bare numbers alone are more likely the output of a program, such as sysctl.
    checked.some((line) => /["'[]/.test(line)) &&
    checked.every((line) => TOML_PAIR.test(line) || TOML_TABLE.test(line))
  );
}

/** Advice such as "XML: set parse: xml", if the value is the text of XML, a feed or TOML. */
export function suggestParse(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  const head = value.slice(0, SCANNED_LENGTH).trimStart();
  const format = xmlFormatOf(head, value.slice(-SCANNED_LENGTH));
  if (format === 'feed')
    return 'a feed: set parse: feed for its items, or parse: xml for all of it';
  if (format === 'xml') return 'XML: set parse: xml';
  const wholeLines = head.split('\n').slice(0, value.length > SCANNED_LENGTH ? -1 : undefined);
  const lines = wholeLines.map((line) => line.trim()).filter((line) => /^[^#]/.test(line));
  return isToml(lines) ? 'TOML: set parse: toml' : undefined;
}

/** For a widget that needs rows or numbers: throws if it was given such text in their place. */
export function rejectUnparsed(value: unknown): void {
  const advice = suggestParse(value);
  if (advice !== undefined) throw new DataError(`this is ${advice}`);
}

/** The number of the first line that opens an array of tables, or a value over several lines. */
export function findTomlOnlyLine(text: string): number | undefined {
  const index = parseLines(text).findIndex(
    (line) => /^\s*\[\[/.test(line) || TOML_OPEN_VALUE.test(line.trim()),
  );
  return index < 0 ? undefined : index + 1;
}

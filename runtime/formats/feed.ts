/** The `feed` format: the items of RSS 0.9 to 2.0, or the entries of Atom, as rows. */
import { XmlElement, XmlText } from '@rgrove/parse-xml';
import { decodeHTMLStrict } from 'entities/decode';
import { DataError } from './data-error.ts';
import { createTable, type Table } from './table.ts';
import { toTime } from './time.ts';
import { childElements, readRootElement } from './xml.ts';

interface FeedItem {
  readonly title: string | null;
  readonly link: string | null;
  readonly time: string | null;
  readonly summary: string | null;
}

const COLUMNS = ['title', 'link', 'time', 'summary'].map((name) => ({ name }));

/** The elements that may hold each field, the preferred one first. */
const TITLE_NAMES = ['title', 'dc:title'];
const TIME_NAMES = ['pubDate', 'published', 'dc:date', 'updated', 'atom:updated', 'a10:updated'];
const SUMMARY_NAMES = ['description', 'summary', 'content:encoded', 'content', 'media:description'];

const BLOCK_NAME = /^(?:p|div|br|hr|li|tr|t[dh]|d[dt]|h[1-6]|pre|blockquote|figcaption)$/i;
const HTML_HIDDEN = /<!--.*?(?:-->|$)|<(script|style)\b.*?(?:<\/\1>|$)/gis;
const HTML_TAG = /<\/?([a-z][\w:-]*)(?:[\s/][^<>]*)?>/gi;
/** A CDATA section, in which anything goes, or an ampersand that begins no reference. */
const CDATA_OR_BARE_AMPERSAND = /<!\[CDATA\[.*?(?:\]\]>|$)|&(?!#?\w+;)/gs;

function htmlToText(html: string): string {
  const text = html
    .replace(HTML_HIDDEN, '')
    .replace(HTML_TAG, (_, name: string) => (BLOCK_NAME.test(name) ? ' ' : ''));
  return decodeHTMLStrict(text);
}

/** All the text within an element, with spaces round XHTML's blocks. */
function innerText({ name, children }: XmlElement): string {
  const parts = children.map((child) => {
    if (child instanceof XmlElement) return innerText(child);
    return child instanceof XmlText ? child.text : '';
  });
  return BLOCK_NAME.test(name) ? ` ${parts.join('')} ` : parts.join('');
}

/** An element's text on one line. Atom marks what is HTML; in RSS, the element's name decides. */
function plainText(element: XmlElement): string {
  const { name, attributes, parent } = element;
  const text = innerText(element);
  const isHtml = /^(?:description|content:encoded)$|^(?:text\/)?html$/.test(
    attributes.type ?? name,
  );
  // RSS titles are plain text, but many publishers escape their entities twice.
  const isRssTitle = name === 'title' && parent instanceof XmlElement && parent.name === 'item';
  const decoded = isRssTitle ? decodeHTMLStrict(text) : text;
  return (isHtml ? htmlToText(text) : decoded).replace(/\s+/g, ' ').trim();
}

/** The children of a name. Atom may be written with a prefix, which they share with their parent. */
function childrenNamed(parent: XmlElement, name: string): XmlElement[] {
  const prefixed = parent.name.slice(0, parent.name.indexOf(':') + 1) + name;
  return childElements(parent).filter((child) => child.name === name || child.name === prefixed);
}

function firstText(item: XmlElement, names: readonly string[]): string | null {
  const parents = [item, ...childrenNamed(item, 'media:group')];
  for (const name of names) {
    const elements = parents.flatMap((parent) => childrenNamed(parent, name));
    const text = elements.map(plainText).find((each) => each !== '');
    if (text !== undefined) return text;
  }
  return null;
}

/** Resolves a relative link against the `xml:base` of its element and of those round it. */
function resolveLink(link: string, element: XmlElement): string {
  if (URL.canParse(link)) return link;
  const base = baseOf(element);
  return URL.canParse(link, base) ? new URL(link, base).href : link;
}

function baseOf({ attributes, parent }: XmlElement): string | undefined {
  const own = attributes['xml:base'];
  if (!(parent instanceof XmlElement)) return own;
  return own === undefined ? baseOf(parent) : resolveLink(own, parent);
}

function linkOf(item: XmlElement): string | null {
  for (const element of childrenNamed(item, 'link')) {
    const { rel = 'alternate', href = element.text } = element.attributes;
    if (rel === 'alternate' && href.trim() !== '') return resolveLink(href.trim(), element);
  }
  const [guid] = childrenNamed(item, 'guid');
  const id = guid?.text.trim() ?? '';
  return guid?.attributes.isPermaLink !== 'false' && /^https?:/.test(id) ? id : null;
}

/** ISO 8601 in UTC, so that times sort as text too. What is not a known time stays as written. */
function timeOf(item: XmlElement): string | null {
  const written = firstText(item, TIME_NAMES);
  const time = written === null ? null : toTime(written);
  return time === null ? written : new Date(time).toISOString().replace('.000', '');
}

function itemsOf(root: XmlElement): XmlElement[] {
  const kind = root.name.replace(/^.*:/, '');
  if (kind === 'feed') return childrenNamed(root, 'entry');
  const channels = childrenNamed(root, 'channel');
  if ((kind === 'rss' || kind === 'RDF') && channels.length > 0)
    return [...channels, root].flatMap((parent) => childrenNamed(parent, 'item'));
  throw new DataError(`expected RSS or Atom, but this is <${root.name}>: set parse: xml`);
}

export function parseFeed(text: string): Table<FeedItem> {
  if (/^\s*<(?:!doctype\s+)?html\b/i.test(text))
    throw new DataError(
      'expected RSS or Atom, but this is a web page: use the address of its feed',
    );
  // The reader of a feed cannot mend it, so the two usual faults are forgiven: a bare `&`, and
  // HTML's entities. Any other entity stays as written.
  const xml = text.replace(CDATA_OR_BARE_AMPERSAND, (match) => (match === '&' ? '&amp;' : match));
  const rows = itemsOf(readRootElement(xml, decodeHTMLStrict)).map((item) => ({
    title: firstText(item, TITLE_NAMES),
    link: linkOf(item),
    time: timeOf(item),
    summary: firstText(item, SUMMARY_NAMES),
  }));
  return createTable(rows, COLUMNS);
}

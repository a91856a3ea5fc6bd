/** The `xml` format. The parser ignores a DTD, so it fetches nothing and expands no entity of one. */
import { parseXml as parseDocument, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { DataError } from './data-error.ts';
import { checkDepth, MAX_SAMPLE_DEPTH, TooDeepError } from './depth-limit.ts';

const NAMESPACE_DECLARATION = /^xmlns(?::|$)/;

function describeError({ message, line, column }: XmlError, text: string): string {
  const rootName = /<([^\s?!/>]+)/.exec(text)?.[1];
  if (/^(?:Missing end tag|Unclosed)/.test(message) && !text.includes(`</${rootName}>`))
    return `the XML is cut short, at line ${line}`;
  const reason = message.slice(0, message.indexOf(' (line '));
  const where = `line ${line}, column ${column}`;
  const [, entity] = /^Named entity isn't defined: (.*)/.exec(reason) ?? [];
  if (entity !== undefined)
    return `cannot read ${entity} at ${where}: only XML's own entities are expanded`;
  return `not valid XML at ${where}: ${reason.charAt(0).toLowerCase()}${reason.slice(1)}`;
}

function checkElementDepth({ children }: XmlElement, depth = 1): void {
  if (depth > MAX_SAMPLE_DEPTH) throw new TooDeepError();
  for (const child of children)
    if (child instanceof XmlElement) checkElementDepth(child, depth + 1);
}

/** Returns a document's root element. `resolveEntity` gives the text of an entity that XML lacks. */
export function readRootElement(
  text: string,
  resolveEntity?: (entity: string) => string | undefined,
): XmlElement {
  if (text.trim() === '') throw new DataError('expected XML, but got nothing');
  // Scripts often print blank lines before the declaration, which XML allows only at the very start.
  const xml = text.replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1');
  try {
    const { root } = parseDocument(xml, { resolveUndefinedEntity: resolveEntity });
    if (!root) throw new DataError('expected XML, but got no element');
    checkElementDepth(root);
    return root;
  } catch (error) {
    if (error instanceof RangeError) throw new TooDeepError();
    throw error instanceof XmlError ? new DataError(describeError(error, xml)) : error;
  }
}

export function childElements({ children }: XmlElement): XmlElement[] {
  return children.filter((child) => child instanceof XmlElement);
}

/** An element is its text, or else a map of `@attribute`, its children by name, and `#text`. */
function elementValue(element: XmlElement): unknown {
  const members = new Map<string, unknown>();
  for (const [name, value] of Object.entries(element.attributes))
    if (!NAMESPACE_DECLARATION.test(name)) members.set(`@${name}`, value);
  let text = '';
  for (const child of element.children) {
    if (child instanceof XmlText) text += child.text;
    if (!(child instanceof XmlElement)) continue;
    const value = elementValue(child);
    const earlier = members.get(child.name);
    if (Array.isArray(earlier)) earlier.push(value);
    else members.set(child.name, earlier === undefined ? value : [earlier, value]);
  }
  text = text.trim();
  if (members.size === 0) return text;
  if (text !== '') members.set('#text', text);
  return Object.fromEntries(members);
}

export function parseXml(text: string): unknown {
  const root = readRootElement(text);
  const value = { [root.name]: elementValue(root) };
  // Each list of repeated elements is a further level.
  checkDepth(value);
  return value;
}

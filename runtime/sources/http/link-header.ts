const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const LINK = new RegExp(`<([^<>]*)>((?:${QUOTED}|[^,"])*)`, 'g');
const PARAMETER = new RegExp(String.raw`;\s*([\w*-]+)\s*=\s*(${QUOTED}|[^;]*)`, 'g');

/** The target of `rel=next` in a `Link` header (RFC 8288). */
export function nextLink(header: string): string | undefined {
  for (const [, target, parameters = ''] of header.matchAll(LINK)) {
    const rel = [...parameters.matchAll(PARAMETER)].find(([, name]) => /^rel$/i.test(name ?? ''));
    const relations = rel?.[2]?.toLowerCase().split(/["\s]+/);
    if (relations?.includes('next')) return target?.trim();
  }
  return undefined;
}

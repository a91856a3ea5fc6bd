/** Which proxy the environment names for a URL. The rules are curl's. */
import { BlockList, isIP } from 'node:net';
import { DataError } from '../../formats/data-error.ts';

type Environment = Readonly<Record<string, string | undefined>>;

/** The host name, without the brackets of an IPv6 address. */
export function hostOf({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, '');
}

export function portOf({ port, protocol }: URL): number {
  return Number(port || (protocol === 'https:' ? 443 : 80));
}

function isInNetwork(address: string, network: string): boolean {
  const [base = '', bits] = network.split('/');
  const version = isIP(address);
  const maxPrefix = version === 4 ? 32 : 128;
  const prefix = Number(bits || maxPrefix);
  if (isIP(base) !== version || !Number.isInteger(prefix) || prefix < 0 || prefix > maxPrefix)
    return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const networks = new BlockList();
  networks.addSubnet(base, prefix, family);
  return networks.check(address, family);
}

function isExempt(url: URL, entry: string): boolean {
  if (entry === '*') return true;
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^:]+))(?::(\d+))?$/.exec(entry) ?? [];
  if (port !== undefined && Number(port) !== portOf(url)) return false;
  const [host, name] = [hostOf(url), bracketed ?? plain ?? entry];
  if (isIP(host)) return isInNetwork(host, name);
  const dotted = (domain: string): string => `.${domain.replace(/^\*?\.|\.$/g, '')}`;
  return dotted(host).endsWith(dotted(name.toLowerCase()));
}

export function proxyFor(url: URL, env: Environment = process.env): URL | undefined {
  const lower = `${url.protocol.slice(0, -1)}_proxy`;
  const name = env[lower] ? lower : lower.toUpperCase();
  const configured = env[name]?.trim();
  const exempt = (env.no_proxy || env.NO_PROXY)?.match(/[^\s,]+/g) ?? [];
  if (!configured || exempt.some((entry) => isExempt(url, entry))) return undefined;
  const full = configured.includes('://') ? configured : `http://${configured}`;
  if (/^https?:/i.test(full) && URL.canParse(full)) return new URL(full);
  throw new DataError(`${name} is not the URL of an http:// or https:// proxy`);
}

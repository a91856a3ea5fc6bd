export interface PathTotal {
  readonly path: string;
  requests: number;
  bytes: number;
}

const PATHS = 2000;
const AGENT = 'Mozilla/5.0 (X11; Linux x86_64) Firefox/128.0';

function formatStamp(time: number): string {
  const [, day, month, year, clock] = new Date(time).toUTCString().split(' ');
  return `${day}/${month}/${year}:${clock} +0000`;
}

/** Makes seeded lines in the combined format, and keeps the totals that a reader should arrive at. */
export class AccessLog {
  private readonly totals = new Map<string, PathTotal>();
  private seed = 1;

  /** The busiest path comes first. */
  get paths(): PathTotal[] {
    return [...this.totals.values()].sort((a, b) => b.requests - a.requests);
  }

  lines(count: number, time: number): string {
    const stamp = formatStamp(time);
    return Array.from({ length: count }, () => this.line(stamp)).join('');
  }

  private line(stamp: string): string {
    const client = `10.0.${this.below(20)}.${this.below(this.below(250) + 1)}`;
    const path = `/items/${this.below(this.below(PATHS) + 1)}`;
    const status = this.below(10) > 0 ? 200 : this.below(10) < 7 ? 404 : 500;
    const bytes = this.below(50_000);
    const total = this.totals.get(path) ?? { path, requests: 0, bytes: 0 };
    total.requests++;
    total.bytes += bytes;
    this.totals.set(path, total);
    return `${client} - - [${stamp}] "GET ${path} HTTP/1.1" ${status} ${bytes} "-" "${AGENT}"\n`;
  }

  private below(limit: number): number {
    this.seed = (this.seed * 48_271) % 2_147_483_647;
    return Math.floor((this.seed / 2_147_483_647) * limit);
  }
}

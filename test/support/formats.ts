import fc from 'fast-check';
import { Masker } from '../../runtime/formats/mask.ts';
import { parseAs } from '../../runtime/formats/parse.ts';
import { columnNames } from '../../runtime/formats/table.ts';
import { Metrics } from '../../runtime/sources/scheduling/metrics.ts';
import { StreamIngester } from '../../runtime/sources/streams/ingest.ts';
import { manualClock } from './clock.ts';

/** The header and then each row, with bars between the cells. */
export async function readTable(parse, text: string, options = {}) {
  const rows = await parseAs(parse, text, { parse, ...options });
  const names = columnNames(rows);
  return [names, ...rows.map((row) => names.map((name) => row[name]))].map((row) => row.join('|'));
}

/** What a stream comes to, when each chunk is read before the next arrives. */
export async function readStream(options, chunks: readonly (Uint8Array | string)[]) {
  const clock = manualClock();
  const common = { keep: 10_000, 'max-bytes': 1 << 26, ...options };
  const steps = { common, clock, metrics: new Metrics(clock), masker: new Masker() };
  const intake = new StreamIngester(steps, () => {});
  for (const chunk of chunks) {
    intake.push(Buffer.from(chunk));
    await clock.advance(50);
  }
  await intake.flush();
  return intake.currentResult();
}

/** Places at which to cut bytes. */
export const cuts = fc.array(fc.nat(), { maxLength: 12 });

export function cutAt(bytes: Buffer, places: readonly number[]): Buffer[] {
  const ends = places.map((place) => place % (bytes.length + 1)).sort((a, b) => a - b);
  return [0, ...ends].map((start, at) => bytes.subarray(start, ends[at]));
}

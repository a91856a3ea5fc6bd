/** Reads a stream's lines as records, in each format that gives a list of them. */
import { parseJsonLine } from '../../formats/jsonl.ts';
import type { LogReader } from '../../formats/log/reader.ts';
import { parseMetricLine } from '../../formats/prometheus.ts';
import { field } from '../../formats/record.ts';
import { blankLines, maskDifferences } from '../parsing/masked-parse.ts';
import { matchRecords, type ParseContext } from '../parsing/parse-sample.ts';
import { DeferredRecord, type RecordParser } from './deferred-records.ts';

interface Batch {
  readonly records: readonly unknown[];
  /** The first record is a longer version of the previous batch's last record. */
  readonly replacesLast?: boolean;
  /** How many lines failed to parse. `error` is set if the newest record's line was one of them. */
  readonly failedLines?: number;
  readonly error?: unknown;
}

export interface RecordReader {
  read(lines: readonly string[]): Batch | Promise<Batch>;
  readonly parseBlanked: RecordParser;
}

/**
 * Parses one record from each line. `parse` returns undefined for a line without one, which does
 * not clear an earlier error.
 */
function lineReader(
  parse: (line: string, where: string) => unknown,
  { masker }: ParseContext,
): RecordReader {
  let error: unknown;
  const read = (lines: readonly string[]): Batch => {
    const records: unknown[] = [];
    let failedLines = 0;
    for (const line of lines) {
      try {
        const record = parse(line, 'a line');
        if (record === undefined) continue;
        records.push(masker.count > 0 ? new DeferredRecord(record, line) : record);
        error = undefined;
      } catch (cause) {
        failedLines++;
        error = cause;
      }
    }
    return { records, failedLines, error };
  };
  return { read, parseBlanked: (line) => parse(line, 'a line') };
}

function logReader({ common, clock }: ParseContext): RecordReader {
  let Reader: typeof LogReader | undefined;
  let reader: LogReader | undefined;
  return {
    async read(lines) {
      Reader ??= (await import('../../formats/log/reader.ts')).LogReader;
      reader ??= new Reader(common.sample !== undefined);
      return reader.read(lines, clock.now());
    },
    parseBlanked(text) {
      const records = Reader ? new Reader().read(text.split('\n'), clock.now()).records : [];
      return records.length === 1 ? records[0]?.record : undefined;
    },
  };
}

/** A line gives any number of records, so those of a batch are masked together. */
async function matchBatch(
  lines: readonly string[],
  { common, masker }: ParseContext,
): Promise<Batch> {
  const records = await matchRecords(lines, common);
  const blanked = blankLines(lines, masker);
  if (!blanked) return { records };
  const masked = maskDifferences(records, await matchRecords(blanked, common), masker);
  return {
    records: records.map((record, at) => new DeferredRecord(record, undefined, field(masked, at))),
  };
}

export function createRecordReader(steps: ParseContext): RecordReader {
  const { parse } = steps.common;
  if (parse === 'jsonl') return lineReader(parseJsonLine, steps);
  if (parse === 'log') return logReader(steps);
  if (parse === 'prometheus') {
    const { read, parseBlanked } = lineReader(parseMetricLine, steps);
    return { read: (messages) => read(messages.flatMap((text) => text.split('\n'))), parseBlanked };
  }
  return {
    read: (lines) => (parse === 'regex' ? matchBatch(lines, steps) : { records: lines }),
    parseBlanked: (line) => line,
  };
}

/** Runs a user's regular expressions in a worker, where a slow one can be stopped. */
import { DataError, messageOf } from '../../formats/data-error.ts';
import type { Job } from '../workers/jobs.ts';
import { runInWorker } from '../workers/pool.ts';

async function runPattern<Result>(job: Job): Promise<Result[]> {
  try {
    return JSON.parse(await runInWorker(job));
  } catch (error) {
    throw new DataError(`the pattern: ${messageOf(error)}`);
  }
}

export function matchAll(pattern: string, texts: readonly string[]): Promise<unknown[]> {
  return runPattern({ kind: 'match', pattern, texts });
}

export function replaceAll(
  patterns: readonly string[],
  texts: readonly string[],
  by: string,
): Promise<string[]> {
  return runPattern({ kind: 'replace', patterns, texts, by });
}

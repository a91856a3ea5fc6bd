import { dirname } from 'node:path';
import { type LoadContext, pathFrom, readSourceFile } from '../../config/files.ts';
import type { SecretPlan } from '../../config/plan.ts';
import { messageOf } from '../../formats/data-error.ts';
import { Masker } from '../../formats/mask.ts';
import { parseText } from '../../formats/text.ts';

const TIMEOUT_MS = 30_000;

/**
 * Secrets from commands are cached, so that a reload does not prompt again for a passphrase or a
 * hardware key.
 */
const commandCache = new Map<string, string>();

async function runSecretCommand({ from, place }: SecretPlan): Promise<string> {
  const cwd = dirname(place.file.path);
  const key = `${cwd}\0${from}`;
  const cached = commandCache.get(key);
  if (cached !== undefined) return cached;
  const { describeExit, runProcess } = await import('../../sources/processes/run-process.ts');
  const output = (await import('../../sources/parsing/collect-bytes.ts')).createByteCollector(
    1024 * 1024,
  );
  const command = { command: { text: from, variables: {} }, cwd };
  const exit = await runProcess(command, AbortSignal.timeout(TIMEOUT_MS), { onOutput: output.add });
  if (exit.code !== 0) throw new Error(describeExit(exit).replaceAll('\n', ' '));
  const secret = parseText(output.take().toString());
  if (secret !== '') commandCache.set(key, secret);
  return secret;
}

/**
 * Fetches each secret, and reports a located error for each missing one. Commands run only with
 * `runsCommands`.
 */
export async function fetchSecrets(
  plans: readonly SecretPlan[],
  loading: LoadContext,
  runsCommands: boolean,
): Promise<Map<string, string>> {
  const secrets = new Map<string, string>();
  const failures: [SecretPlan, string][] = [];
  for (const plan of plans) {
    const { name, kind, from, place } = plan;
    let value: string | undefined;
    if (kind === 'env') {
      value = process.env[from];
      if (value === undefined) failures.push([plan, `the environment variable ${from} is not set`]);
    } else if (kind === 'file') {
      const file = readSourceFile(
        pathFrom(place.file.name, from),
        loading,
        place,
        `secret "${name}" is missing: `,
      );
      value = file && parseText(file.text);
    } else if (runsCommands) {
      value = await runSecretCommand(plan).catch(
        (error: unknown) => void failures.push([plan, messageOf(error)]),
      );
    }
    if (value === '') failures.push([plan, 'it is empty']);
    else if (value !== undefined) secrets.set(name, value);
  }
  const masker = new Masker();
  for (const secret of secrets.values()) masker.add(secret);
  for (const [{ name, place }, reason] of failures) {
    loading.problems.error(place, `secret "${name}" is missing: ${masker.message(reason)}`);
  }
  return secrets;
}

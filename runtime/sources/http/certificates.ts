/** Reads the `ca`, `cert` and `key` files: for each request, so that a renewed one is used. */
import { readFile } from 'node:fs/promises';
import { DataError, describeFileError } from '../../formats/data-error.ts';
import type { Request } from './request.ts';

export type Certificates = Pick<Request, 'ca' | 'cert' | 'key'>;

const LABELS = {
  certificate: /-----BEGIN [A-Z\d ]*CERTIFICATE-----/,
  'private key': /PRIVATE KEY-----/,
};

async function readPem(
  option: string,
  path: string,
  content: keyof typeof LABELS,
): Promise<string> {
  const text = await readFile(path, 'utf8').catch((error: unknown) => {
    throw new DataError(`${option}: ${describeFileError(error, path)}`);
  });
  if (LABELS[content].test(text)) return text;
  throw new DataError(`${option}: ${path} holds no ${content} in PEM form`);
}

async function readClientCertificate(certPath: string, keyPath: string): Promise<Certificates> {
  const cert = await readPem('cert', certPath, 'certificate');
  const key = await readPem('key', keyPath, 'private key');
  if (/BEGIN ENCRYPTED|Proc-Type: 4,ENCRYPTED/.test(key))
    throw new DataError(`key: ${keyPath} needs a passphrase: give a copy that has none`);
  const { createPrivateKey, X509Certificate } = await import('node:crypto');
  let isPair: boolean;
  try {
    isPair = new X509Certificate(cert).checkPrivateKey(createPrivateKey(key));
  } catch {
    throw new DataError(`cert: ${certPath} or its key is damaged`);
  }
  if (!isPair) throw new DataError(`key: ${keyPath} is not the key of ${certPath}`);
  return { cert, key };
}

/** Turns paths into PEM text. Without `key`, the key is in the `cert` file. */
export async function readCertificates({ ca, cert, key }: Certificates): Promise<Certificates> {
  return {
    ca: ca === undefined ? undefined : await readPem('ca', ca, 'certificate'),
    ...(cert !== undefined && (await readClientCertificate(cert, key ?? cert))),
  };
}

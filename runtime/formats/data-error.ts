/** Data that cannot be read as configured. The message is for the user, and says what to change. */
export class DataError extends Error {}

/** The message of any thrown value. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A short, one-line quotation of data for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 39)}…` : text);
}

/** The code of a failed system call, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENOSPC: 'the disk is full',
};

export function describeFileError(error: unknown, name: string, verb = 'read'): string {
  // Node's message for other codes looks like "EROFS: read-only file system, open 'name'".
  const reason =
    FILE_ERRORS[codeOf(error) ?? ''] ?? messageOf(error).replace(/^E[A-Z]+: ([^,]+), .*/s, '$1');
  return `cannot ${verb} ${name}: ${reason}`;
}

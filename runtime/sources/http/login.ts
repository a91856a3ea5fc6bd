/** Reads the user name and password in a URL. */
export interface Login {
  readonly username: string;
  readonly password: string;
}

/** A `%` that begins no escape stands for itself. */
export function percentDecode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
  );
}

export function loginOf({ username, password }: URL): Login | undefined {
  if (username === '' && password === '') return undefined;
  return { username: percentDecode(username), password: percentDecode(password) };
}

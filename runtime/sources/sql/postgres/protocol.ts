/**
 * Sends statements by the extended protocol, in which the server refuses more than one. pg's own
 * query cannot give parameters' types, or parse without running.
 */
import type pg from 'pg';
import { field } from '../../../formats/record.ts';

export interface Parse {
  readonly text: string;
  /** Each parameter's type, or 0 for the server to infer it. */
  readonly types: readonly number[];
}

export type OnFields = (
  fields: readonly pg.FieldDef[],
) => (cells: readonly (string | null)[]) => void;

/** Resolves with the command's tag, such as `UPDATE 3`. pg calls the `handle…` methods. */
function exchange(
  client: pg.Client,
  { text, types }: Parse,
  send: (connection: pg.Connection) => void,
  onFields?: OnFields,
): Promise<string> {
  return new Promise((resolve, reject) => {
    let addRow: ReturnType<OnFields> | undefined;
    let tag = '';
    client.query({
      submit(connection: pg.Connection) {
        connection.stream.cork();
        connection.parse({ name: '', text, types: types.map(String) }, true);
        send(connection);
        connection.sync();
        connection.stream.uncork();
      },
      handleRowDescription({ fields }: { fields: pg.FieldDef[] }) {
        addRow = onFields?.(fields);
      },
      handleDataRow: ({ fields }: { fields: (string | null)[] }) => addRow?.(fields),
      handleCommandComplete(message: { text: string }) {
        tag = message.text;
      },
      handleCopyInResponse: () => reject(new Error('COPY has no input to read here')),
      handleCopyData() {},
      handleEmptyQuery() {},
      handleError: reject,
      handleReadyForQuery: () => resolve(tag),
    });
  });
}

/** Parses a statement, and returns the types that the server gave its parameters. */
export async function describe(client: pg.Client, parse: Parse): Promise<unknown> {
  let types: unknown;
  const onTypes = (message: unknown): void => {
    types = field(message, 'dataTypeIDs');
  };
  client.connection.on('parameterDescription', onTypes);
  try {
    await exchange(client, parse, (connection) => connection.describe({ type: 'S' }, true));
    return types;
  } finally {
    client.connection.off('parameterDescription', onTypes);
  }
}

export function run(
  client: pg.Client,
  parse: Parse,
  values: (string | null)[],
  onFields?: OnFields,
): Promise<string> {
  const send = (connection: pg.Connection): void => {
    connection.bind({ values }, true);
    connection.describe({ type: 'P' }, true);
    connection.execute({}, true);
  };
  return exchange(client, parse, send, onFields);
}

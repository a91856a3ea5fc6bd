/** What the runner and its SQLite process send each other. */

export type Value = string | number | bigint | Uint8Array | null;

export interface Request {
  readonly task: 'parse' | 'read' | 'write';
  readonly path: string;
  /** Differs once the file at the path has been replaced. */
  readonly fileId: string;
  readonly text: string;
  readonly parameters: readonly Value[];
  readonly maxBytes: number;
}

export interface ColumnInfo {
  readonly name: string;
  /** As the table declares it. Null for an expression. */
  readonly type: string | null;
}

export type Reply =
  | { readonly kind: 'columns'; readonly columns: readonly ColumnInfo[] }
  | { readonly kind: 'rows'; readonly rows: readonly (readonly Value[])[] }
  | { readonly kind: 'too-large' }
  | { readonly kind: 'done'; readonly changed?: number; readonly returned?: number }
  | { readonly kind: 'failed'; readonly message: string };

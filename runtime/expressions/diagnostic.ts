/** An error or warning in one value of a dashboard, before it is located in the file. */
export interface Diagnostic {
  readonly message: string;
  /** The offending text, which is searched for in the value to locate the problem. */
  readonly fragment?: string;
  /** A warning does not fail validation. */
  readonly isWarning?: boolean;
}

export type Reporter = (diagnostic: Diagnostic) => void;

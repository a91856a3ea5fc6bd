/** The build compiles the language to this module, so that start-up loads no schema library. */
declare module '*/generated/checks.js' {
  export const checks: import('./language.ts').Language<import('./shape.ts').CompiledShape>;
}

/** Node's own `import`. In the bundle the launcher lends it, in place of this file. */
export const importModule = (url: string): Promise<object> => import(url);

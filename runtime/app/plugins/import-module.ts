/** Node's native `import`. In the bundle, this file is replaced by a function from the launcher. */
export const importModule = (url: string): Promise<object> => import(url);

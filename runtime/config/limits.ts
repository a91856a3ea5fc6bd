export const MAX_BYTES = 5 * 1024 * 1024;
export const MAX_DEPTH = 64;
export const MAX_NODES = 10_000;

const EXPANDED = 'after aliases, includes and templates';

export const TOO_LARGE = 'this file is over the limit of 5 MB';
export const TOO_DEEP = `this is nested past the limit of ${MAX_DEPTH} levels`;
export const TOO_MANY_NODES = `this is over the limit of 10,000 nodes ${EXPANDED}`;
export const TOO_LARGE_EXPANDED = `this is over the limit of 5 MB ${EXPANDED}`;

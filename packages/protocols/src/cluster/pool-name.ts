/** The pool of a node that names none, and of a proxy without routes. */
export const DEFAULT_POOL = 'default';

export const POOL_NAME = /^[\w-]{1,64}$/;

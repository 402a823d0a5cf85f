export { defineFunction, type RpcFunction } from './function.js';
export { type FunctionsOptions, serveFunctions } from './serve-functions.js';

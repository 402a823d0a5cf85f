export { serveExplorer } from './explorer/explorer.js';
export { defineFunction, type Functions, type RpcFunction } from './function.js';
export { type RpcOptions, serveFunctions } from './serve-functions.js';

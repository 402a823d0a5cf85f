import { builtInService, type Service } from '../scene/service.js';

/** A string goes as text, bytes as binary, and anything else as JSON text. */
export interface Sockets {
  /** To one connection, wherever it is. Nothing happens if it has closed. */
  send(id: string, message: unknown): void;
  /** To every subscriber of a topic. */
  publish(topic: string, message: unknown): void;
  close(id: string, code?: number, reason?: string): void;
}

/** Pushes to WebSockets and to the peers of custom protocols, from any scene or task. */
export const Sockets: Service<Sockets> = builtInService('Sockets');

// What a network worker and its threads say to each other about WebSockets and pushes, as records.

/** Ends the fields of a handshake that has been checked. The parser strips any that a client sends. */
export const HANDSHAKE_MARK = '\nUpgrade: websocket\r\n';

/** The `reason` of a response that accepts a handshake. Its body is an Acceptance in JSON. */
export const ACCEPTED = 'websocket';

export interface Acceptance {
  id: string;
  /** Names the scene in a way that outlasts a reload. */
  route: string;
  /** The scene's `state`, in JSON. */
  state: string;
}

export interface Delivery {
  /** How many of the messages have been dealt with. The rest are to come again. */
  messages: number;
  /** Absent if it is the same. */
  state?: string | undefined;
}

export interface PostFailure {
  id: string;
  status: number;
  message: string;
}

/**
 * To the thread, as the body of a request. The first record is `Event.socket`, whose data is the
 * socket's Acceptance with its present state. The reply is a Delivery in JSON.
 */
export const Event = {
  socket: 0,
  open: 1,
  /** The socket has moved to this thread. */
  resume: 2,
  text: 3,
  binary: 4,
  /** The key is the code, and the data the reason. */
  close: 5,
  /** The data is a PostFailure in JSON. It queues among the messages, and counts as one. */
  postFailed: 6,
} as const;
export type Event = (typeof Event)[keyof typeof Event];

/** From any thread, at any time. The key is a socket's or a peer's id, or for the two `publish` kinds a topic. */
export const Push = {
  sendText: 0,
  sendBinary: 1,
  publishText: 2,
  publishBinary: 3,
  /** The data is the topic. */
  subscribe: 4,
  unsubscribe: 5,
  /** The data is `[code, reason]` in JSON. */
  close: 6,
  /** The data is `{ id, body }` in JSON. Without a body, it cancels. */
  post: 7,
  /**
   * The data is what a peer's codec has made. It never leaves its network worker, and must not:
   * a node of the first release takes any kind that it does not know for a message.
   */
  write: 8,
} as const;
export type Push = (typeof Push)[keyof typeof Push];

export function isPublish(kind: Push): boolean {
  return kind === Push.publishText || kind === Push.publishBinary;
}

/** RFC 6455 §7.4. */
export const CloseCode = {
  goingAway: 1001,
  policy: 1008,
  serverError: 1011,
  restart: 1012,
} as const;

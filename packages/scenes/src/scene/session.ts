interface SessionMethods {
  /** Moves the data to a new id. Call it when privileges change, as at a login. */
  regenerate(): Promise<void>;
  /** Ends the session. Anything set afterwards starts a new one. */
  destroy(): Promise<void>;
}

/** Its properties are the data, as JSON. A change is saved before the response goes out. */
export type Session<Data = Record<string, unknown>> = Partial<Data> & SessionMethods;

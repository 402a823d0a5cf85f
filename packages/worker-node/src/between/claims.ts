const PULSE = 0;
const RUNNING_TICKET = 1;
const RUNNING_SCENE = 2;
const ABANDONED = 3;
const START_COST_US = 4;
const HAS_ADDONS = 5;
const HEADER_CELLS = 6;

const NO_SCENE = -1;

/**
 * What a network worker and one business thread share in memory.
 *
 * The worker puts each request's ticket in a cell before it sends the request. Whoever clears the
 * cell first owns the request: the thread to start it, or the worker to take it back. So a request
 * is never stuck behind a blocked thread, and the worker knows for certain whether it ran.
 */
export class Claims {
  readonly memory: SharedArrayBuffer;
  readonly #header: Int32Array;
  readonly #tickets: Int32Array;
  readonly #scenes: Int32Array;

  /** Room for `count` tickets at once. Half of the cells stay free, so a free one is near. */
  static withRoomFor(count: number): Claims {
    const cells = 2 ** Math.ceil(Math.log2(2 * count));
    return new Claims(new SharedArrayBuffer(4 * (HEADER_CELLS + 2 * cells)));
  }

  constructor(memory: SharedArrayBuffer) {
    const all = new Int32Array(memory);
    const cells = (all.length - HEADER_CELLS) / 2;
    this.memory = memory;
    this.#header = all.subarray(0, HEADER_CELLS);
    this.#tickets = all.subarray(HEADER_CELLS, HEADER_CELLS + cells);
    this.#scenes = all.subarray(HEADER_CELLS + cells);
  }

  get cellCount(): number {
    return this.#tickets.length;
  }

  cellOf(ticket: number): number {
    return ticket & (this.#tickets.length - 1);
  }

  issue(ticket: number): void {
    const cell = this.cellOf(ticket);
    this.#scenes[cell] = NO_SCENE;
    Atomics.store(this.#tickets, cell, ticket);
  }

  isUnclaimed(ticket: number): boolean {
    return Atomics.load(this.#tickets, this.cellOf(ticket)) === ticket;
  }

  /** True for exactly one caller, on either side. */
  take(ticket: number): boolean {
    return Atomics.compareExchange(this.#tickets, this.cellOf(ticket), ticket, 0) === ticket;
  }

  /** Changes for as long as the thread is not blocked. */
  get pulse(): number {
    return Atomics.load(this.#header, PULSE);
  }

  beat(): void {
    Atomics.add(this.#header, PULSE, 1);
  }

  /** The request that the thread is starting, or 0. It takes the blame for a hang or a crash. */
  get runningTicket(): number {
    return Atomics.load(this.#header, RUNNING_TICKET);
  }

  get runningScene(): number {
    return this.runningTicket === 0 ? NO_SCENE : Atomics.load(this.#header, RUNNING_SCENE);
  }

  setRunning(ticket: number): void {
    this.#header[RUNNING_SCENE] = NO_SCENE;
    this.#header[RUNNING_TICKET] = ticket;
  }

  noteScene(ticket: number, scene: number): void {
    this.#scenes[this.cellOf(ticket)] = scene;
    if (this.#header[RUNNING_TICKET] === ticket) this.#header[RUNNING_SCENE] = scene;
  }

  sceneOf(ticket: number): number {
    return Atomics.load(this.#scenes, this.cellOf(ticket));
  }

  /** For how long, of late, starting one request has kept the thread busy. */
  get startCostMs(): number {
    return (this.#header[START_COST_US] as number) / 1000;
  }

  noteStartCost(costMs: number): void {
    this.#header[START_COST_US] = 1000 * (0.75 * this.startCostMs + 0.25 * Math.min(costMs, 1000));
  }

  /** A thread that has loaded native code cannot safely be ended by force. */
  get hasAddons(): boolean {
    return Atomics.load(this.#header, HAS_ADDONS) === 1;
  }

  noteAddon(): void {
    Atomics.store(this.#header, HAS_ADDONS, 1);
  }

  /** Scenes that still run although their request is over. They count as load. */
  get abandoned(): number {
    return this.#header[ABANDONED] as number;
  }

  countAbandoned(change: 1 | -1): void {
    Atomics.add(this.#header, ABANDONED, change);
  }
}

const MAX_TOPICS_EACH = 1000;

/** Who is subscribed to what. */
export class Topics<Subscriber extends { topics: Set<string> | undefined }> {
  readonly #subscribers = new Map<string, Set<Subscriber>>();

  subscribersOf(topic: string): ReadonlySet<Subscriber> | undefined {
    return this.#subscribers.get(topic);
  }

  /** False if the subscriber now has too many, and is to be closed. */
  subscribe(subscriber: Subscriber, topic: string): boolean {
    subscriber.topics = (subscriber.topics ?? new Set()).add(topic);
    this.#subscribers.set(topic, (this.#subscribers.get(topic) ?? new Set()).add(subscriber));
    return subscriber.topics.size <= MAX_TOPICS_EACH;
  }

  unsubscribe(subscriber: Subscriber, topic: string): void {
    const subscribers = this.#subscribers.get(topic);
    subscriber.topics?.delete(topic);
    if (subscribers?.delete(subscriber) && subscribers.size === 0) this.#subscribers.delete(topic);
  }

  unsubscribeAll(subscriber: Subscriber): void {
    for (const topic of subscriber.topics ?? []) this.unsubscribe(subscriber, topic);
  }
}

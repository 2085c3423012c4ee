/** A value that tells its watchers when it is set to another. */
export class Signal<T> {
  readonly #watchers: ((value: T) => void)[] = [];
  #value: T;

  constructor(value: T) {
    this.#value = value;
  }

  get value(): T {
    return this.#value;
  }

  set value(value: T) {
    if (value !== this.#value) {
      this.#value = value;
      for (const watcher of this.#watchers) watcher(value);
    }
  }

  /** Calls the watcher now, and at every change. */
  watch(watcher: (value: T) => void): void {
    this.#watchers.push(watcher);
    watcher(this.#value);
  }
}

/** A copy of one of the server's tables. A slot that gets another key has lost its old one. */
export class Slots {
  #bySlot = new Map();
  #byKey = new Map();

  /** Rises whenever a key comes or goes. */
  membership = 0;

  put(record) {
    const old = this.#bySlot.get(record.slot);
    const replaced = old && (old.key !== record.key || !record.value);
    if (replaced && this.#byKey.get(old.key) === old) {
      this.#byKey.delete(old.key);
      this.membership++;
    }
    if (!record.value) {
      this.#bySlot.delete(record.slot);
      return;
    }
    if (!this.#byKey.has(record.key)) this.membership++;
    this.#bySlot.set(record.slot, record);
    this.#byKey.set(record.key, record);
  }

  get(key) {
    return this.#byKey.get(key);
  }

  get size() {
    return this.#byKey.size;
  }

  records() {
    return [...this.#byKey.values()];
  }

  clear() {
    this.#bySlot.clear();
    this.#byKey.clear();
    this.membership++;
  }
}

import { Slots } from './slots.js';

/** A price older than this is marked. */
export const STALE_MILLIS = 60_000;

/** Each contract's latest snapshot, with its side and strike. */
export class Book {
  prices = new Slots();
  payoffs = new Slots();

  /** When the newest snapshot was published. */
  newest = 0;

  putPrice(record) {
    const before = this.prices.get(record.key);
    if (record.value) {
      const change = record.value.price?.value - before?.value.price?.value;
      // A refinement moves the last digits, but that is not the market moving.
      const marketMoved = record.value.marketTime !== before?.value.marketTime;
      record.move = marketMoved ? Math.sign(change) : before?.move;
      this.newest = Math.max(this.newest, record.timestamp);
    }
    this.prices.put(record);
  }

  row(id) {
    const record = this.prices.get(id);
    if (!record) return undefined;
    const { value: snapshot, timestamp, move } = record;
    return { id, snapshot, timestamp, move, terms: this.payoffs.get(id)?.value };
  }

  rows() {
    return this.prices.records().map(record => this.row(record.key));
  }

  clear() {
    this.prices.clear();
    this.payoffs.clear();
    this.newest = 0;
  }
}

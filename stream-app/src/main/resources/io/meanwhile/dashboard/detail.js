// What is known of the chosen contract beyond its row.

import { Slots } from './slots.js';

const MOST_SNAPSHOTS = 2000;

export class Detail {
  /** Its priced snapshots, oldest first. */
  history = [];
  distribution = null;
  terms = null;
  fixings = new Slots();
  #lastTimestamp = -Infinity;
  #replayed = -Infinity;

  constructor(id) {
    this.id = id;
  }

  /** A new connection sends everything again, but the history here may go further back. */
  reconnected() {
    this.#replayed = this.#lastTimestamp;
    this.distribution = this.terms = null;
    this.fixings.clear();
  }

  addSnapshot({ value, timestamp }) {
    if (timestamp <= this.#replayed) return;
    this.#lastTimestamp = timestamp;
    const time = Date.parse(value?.marketTime);
    if (!value || time < this.history.at(-1)?.time) this.history = [];
    if (Number.isFinite(time) && Number.isFinite(value.price?.value)) this.history.push({ ...value, time });
    if (this.history.length > MOST_SNAPSHOTS) this.history.shift();
  }

  /** The fixings made by a valuation time, matched to the schedule as the pricer matches them. */
  fixingsUpTo(valuationTime) {
    const values = new Map();
    for (const { value: fixing } of this.fixings.records()) {
      if (fixing.underlying !== this.terms.contract.underlying) continue;
      values.set(/T/.test(fixing.time) ? Date.parse(fixing.time) : fixing.time, fixing.value);
    }
    return this.terms.dated
      .filter(entry => entry.at <= Date.parse(valuationTime))
      .map(entry => ({ ...entry, value: entry.names.map(name => values.get(name)).find(Number.isFinite) }))
      .filter(entry => entry.value !== undefined)
      .sort((a, b) => a.at - b.at);
  }
}

// The connection to the server, which it reopens whenever that fails or falls silent.

const SILENCE_MILLIS = 6000;
const RETRY_MILLIS = 1000;
const HIDDEN_MILLIS = 60_000;

/** A line is slot, timestamp, key and value, separated by tabs. The value is null once removed. */
function readRecord(line) {
  const [slot, timestamp, key] = line.split('\t', 3);
  const text = line.slice(slot.length + timestamp.length + key.length + 3);
  return { slot: Number(slot), timestamp: Number(timestamp), key: JSON.parse(key), value: text ? readValue(text) : null };
}

/** Anyone can write to a topic, so a value may be anything. */
function readValue(text) {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

export class Stream {
  #handlers;
  #onStatus;
  #source = null;
  #focus = {};
  #resume = '';
  #timer;
  #clockOffset = 0;

  /** `handlers` take each kind of record. `onStatus` takes the server's status, or null when it is lost. */
  constructor(handlers, onStatus) {
    this.#handlers = handlers;
    this.#onStatus = onStatus;
    // A page that nobody looks at should not keep the service reading its topics.
    let hiding;
    document.addEventListener('visibilitychange', () => {
      clearTimeout(hiding);
      if (document.hidden) hiding = setTimeout(() => this.#lose(), HIDDEN_MILLIS);
      else if (!this.#source) this.#open();
    });
    this.#open();
  }

  /** The server's time, so that a wrong clock here does not age the prices. */
  now() {
    return Date.now() + this.#clockOffset;
  }

  /** Asks for one contract's details too. */
  focus(query) {
    this.#focus = query;
    this.#close();
    // Not at once: a held arrow key would open a connection for each row.
    this.#timer = setTimeout(() => this.#open(), 100);
  }

  #open() {
    this.#close();
    this.#source = new EventSource(`api/events?${new URLSearchParams({ ...this.#focus, resume: this.#resume })}`);
    for (const [name, handle] of Object.entries(this.#handlers)) {
      this.#source.addEventListener(name, event => handle(event.data.split('\n').map(readRecord)));
    }
    this.#source.addEventListener('status', event => {
      const status = JSON.parse(event.data);
      this.#resume = status.resume ?? this.#resume;
      this.#clockOffset = status.now - Date.now();
      this.#expectNews();
      this.#onStatus(status);
    });
    this.#source.onerror = () => this.#retry();
    this.#expectNews();
  }

  #expectNews() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#retry(), SILENCE_MILLIS);
  }

  #retry() {
    this.#lose();
    this.#timer = setTimeout(() => this.#open(), RETRY_MILLIS);
  }

  #lose() {
    this.#close();
    this.#onStatus(null);
  }

  #close() {
    clearTimeout(this.#timer);
    this.#source?.close();
    this.#source = null;
  }
}

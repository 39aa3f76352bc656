// Says whether what the page shows is current, and if not, why.

import { STALE_MILLIS } from './book.js';
import { byId, setNotice, setText } from './dom.js';
import { age, count } from './format.js';

const BEHIND_MILLIS = 5000;

export class Link {
  /** Undefined before the first, and null while disconnected. */
  #status;
  #levelAt = performance.now();

  update(status) {
    this.#status = status;
    if (status && (status.backlog === 0 || !status.resume)) this.#levelAt = performance.now();
    if (status) byId('simulated').hidden = !status.simulated;
  }

  /** Whether the server has read the topics, so that an empty book is really empty. */
  get isLoaded() {
    return Boolean(this.#status?.resume);
  }

  draw(book, now) {
    const { name, warning = '', outdated = false } = this.#state(book, now);
    document.body.dataset.link = name;
    document.body.classList.toggle('outdated', outdated);
    document.title = name === 'Live' ? 'Meanwhile' : `${name} · Meanwhile`;
    setText(byId('link'), name);
    setNotice(byId('warning'), warning);
  }

  #state(book, now) {
    const status = this.#status;
    const outdated = (name, warning) => ({ name, warning, outdated: true });
    if (status === undefined) return { name: 'Connecting' };
    if (status === null) return outdated('Disconnected', 'The server does not answer, so no price here is current. Trying again…');
    if (status.trouble) return outdated('No data', `No price here is current: ${status.trouble}. Trying again…`);
    if (!status.resume) return outdated('Catching up', status.backlog ? `Reading the topics: ${count(status.backlog)} records to go.` : '');
    if (performance.now() - this.#levelAt > BEHIND_MILLIS) {
      return outdated('Behind', `Prices come faster than the server reads them: ${count(status.backlog)} records to go.`);
    }
    if (book.prices.size > 0 && now - book.newest > STALE_MILLIS) {
      return { name: 'Stale', warning: `No new price for ${age(now - book.newest)}: the market is quiet, or the feed or the service has stopped.` };
    }
    const warning = status.incomplete ? 'The book is larger than the dashboard\'s share of memory, so some of it is missing here. Run `meanwhile dashboard` with a larger heap.' : '';
    return { name: 'Live', warning };
  }
}

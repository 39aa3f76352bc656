// The list of refused records, newest first.

import { byId, element } from './dom.js';
import { problem, utc } from './format.js';

const MOST_SHOWN = 50;
const MOST_CHARACTERS = 2000;

const cut = text => (text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text);

export function addRejection({ key, timestamp, value: rejection }) {
  if (!rejection) return;
  const item = element('li');
  const details = element('details');
  details.append(
    element('summary', 'muted', [cut(key), utc(timestamp)].filter(Boolean).join(' · ')),
    element('pre', '', cut(`${rejection.topic}, partition ${rejection.partition}, offset ${rejection.offset}\n${rejection.value}`)));
  item.append(element('div', 'problem', cut(problem(rejection.problem))), details);
  const list = byId('rejections');
  list.prepend(item);
  list.children[MOST_SHOWN]?.remove();
  byId('no-rejections').hidden = true;
}

export function clearRejections() {
  byId('rejections').replaceChildren();
  byId('no-rejections').hidden = false;
}

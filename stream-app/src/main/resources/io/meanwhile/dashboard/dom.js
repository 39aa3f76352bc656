// All text reaches the page through textContent, so an id or a message is never markup.

export const byId = id => document.getElementById(id);

export function element(tag, className = '', text = '') {
  const node = document.createElement(tag);
  node.className = className;
  node.textContent = text;
  return node;
}

/** Leaves unchanged text alone, which spares a layout and keeps the user's selection. */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** Shows the text, or hides the node if there is none. */
export function setNotice(node, text) {
  setText(node, text);
  node.hidden = !text;
}

/** Fills a description list from [term, text] pairs, leaving out those without text. */
export function setFigures(list, pairs) {
  const shown = pairs.filter(([, text]) => text);
  while (list.children.length > shown.length) list.lastChild.remove();
  shown.forEach(([term, text], i) => {
    if (!list.children[i]) list.appendChild(element('div')).append(element('dt'), element('dd'));
    setText(list.children[i].firstChild, term);
    setText(list.children[i].lastChild, text);
  });
}

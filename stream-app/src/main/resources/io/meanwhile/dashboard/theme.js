// Light or dark: the system's choice until the user makes one.

import { byId } from './dom.js';

const systemDark = matchMedia('(prefers-color-scheme: dark)');
const colours = new Map();

/** A colour of the style sheet, resolved for a canvas. */
export function colour(name) {
  if (!colours.has(name)) {
    const probe = document.body.appendChild(document.createElement('i'));
    probe.style.color = `var(--${name})`;
    colours.set(name, getComputedStyle(probe).color);
    probe.remove();
  }
  return colours.get(name);
}

export function followTheme(onChange) {
  const isDark = () => (localStorage.theme ? localStorage.theme === 'dark' : systemDark.matches);
  const apply = () => {
    document.documentElement.style.colorScheme = isDark() ? 'dark' : 'light';
    byId('theme').textContent = isDark() ? 'Light' : 'Dark';
    colours.clear();
    onChange();
  };
  byId('theme').addEventListener('click', () => {
    localStorage.theme = isDark() ? 'light' : 'dark';
    apply();
  });
  systemDark.addEventListener('change', apply);
  apply();
}

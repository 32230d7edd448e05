// Everything on the page is built here from nodes and strings, so catalog text is never read as markup.

export const byId = id => document.getElementById(id);

const present = children => children.flat(Infinity).filter(child => child != null && child !== false);

/** Attributes that start with "on" are listeners, and `share` (0 to 1) sets the length of a bar. */
export const element = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);

export const drawing = (tag, attributes, ...children) =>
  build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

function build(node, attributes = {}, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) node.addEventListener(name.slice(2), value);
    else if (name === 'share') node.style.setProperty('--share', value);
    else if (value != null && (value !== false || name.startsWith('aria-'))) node.setAttribute(name, value);
  }
  node.append(...present(children));
  return node;
}

export const button = (attributes, ...children) => element('button', { type: 'button', ...attributes }, children);

export const note = text => element('p', { class: 'note' }, text);

/** Replaces a region's content. The focus moves to the new control that has the old one's `data-key`. */
export function fill(id, ...children) {
  const region = byId(id);
  const key = region.contains(document.activeElement) ? document.activeElement.dataset.key : undefined;
  region.replaceChildren(...present(children));
  const heir = key && [...region.querySelectorAll('[data-key]')].find(node => node.dataset.key === key);
  if (heir) heir.focus({ preventScroll: true });
}

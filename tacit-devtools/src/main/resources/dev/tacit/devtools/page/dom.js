// Data reaches the page only as text nodes and attribute values, through these functions.

export const byId = (id) => document.getElementById(id);

/** Makes an element from "tag.class.class", optional attributes, and children. */
export function el(spec, ...children) {
  const [tag, ...classes] = spec.split('.');
  const node = document.createElement(tag);
  node.classList.add(...classes);
  if (children[0]?.constructor === Object) {
    for (const [name, value] of Object.entries(children.shift())) {
      if (typeof value === 'function') node[name] = value;
      else if (name === 'style') Object.assign(node.style, value);
      else if (value != null) node.setAttribute(name, value);
    }
  }
  node.append(...present(children));
  return node;
}

const present = (children) => children.flat(Infinity).filter((child) => child != null && child !== false);

/** Changes only the nodes that differ, so that focus, selection and a click under way survive. */
export function show(parent, ...children) {
  const wanted = present(children).map((child) => (child instanceof Node ? child : new Text(child)));
  const keys = new Set(wanted.map(keyOf));
  for (const node of [...parent.childNodes]) {
    if (keyOf(node) && !keys.has(keyOf(node))) node.remove();
  }
  const byKey = new Map([...parent.children].map((node) => [keyOf(node), node]));
  wanted.forEach((node, index) => {
    const here = parent.childNodes[index] ?? null;
    const old = keyOf(node) ? byKey.get(keyOf(node)) : here && !keyOf(here) ? here : null;
    if (old?.nodeName !== node.nodeName) {
      parent.insertBefore(node, here);
    } else {
      if (old !== here) parent.insertBefore(old, here);
      adopt(old, node);
    }
  });
  while (parent.childNodes.length > wanted.length) parent.lastChild.remove();
}

const keyOf = (node) => node.dataset?.key;

function adopt(old, node) {
  if (old instanceof Text) {
    if (old.data !== node.data) old.data = node.data;
    return;
  }
  old.onclick = node.onclick;
  for (const name of old.getAttributeNames()) {
    if (!node.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of node.attributes) {
    if (name === 'style') old.style.cssText = value;
    else if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  show(old, [...node.childNodes]);
}

export const empty = (title, hint) => el('div.empty', el('strong', title), el('p', hint));

export const count = (number, noun, plural = `${noun}s`) =>
  `${number.toLocaleString('en')} ${number === 1 ? noun : plural}`;

export function size(bytes) {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function duration(millis) {
  if (millis < 1000) return `${millis.toFixed(millis < 10 ? 1 : 0)} ms`;
  return millis < 60e3 ? `${(millis / 1e3).toFixed(1)} s` : `${Math.floor(millis / 60e3)} min`;
}

export function ago(time, now) {
  const seconds = Math.max(0, Math.floor((now - time) / 1000));
  if (seconds < 60) return `${seconds} s ago`;
  return seconds < 3600 ? `${Math.floor(seconds / 60)} min ago` : `${Math.floor(seconds / 3600)} h ago`;
}

export const timeOfDay = (time) => new Date(time).toLocaleTimeString('en-GB');

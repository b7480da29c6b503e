// Changes the DOM. A region is what stands between <!--tacit:ID--> and <!--/tacit:ID-->.

const MARKER = /^(\/?)tacit:(\d+)$/;
const policy = window.trustedTypes?.createPolicy('tacit', { createHTML: (html) => html });
const trusted = (html) => (policy ? policy.createHTML(html) : html);
const markerOf = (node) => node.nodeType === Node.COMMENT_NODE && MARKER.exec(node.data);
const isBlank = (node) => node.nodeType === Node.TEXT_NODE && !node.data.trim();

function findRegion(id) {
  const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
  let start;
  while (comments.nextNode()) {
    const node = comments.currentNode;
    if (node.data === `tacit:${id}`) start = node;
    if (node.data === `/tacit:${id}` && start) return asSiblings(start, node);
  }
  return null;
}

// The parser parts the two markers where markup leaves out a tag, such as <body>, <tbody> or </li>.
function asSiblings(start, end) {
  const inner = end.parentNode;
  if (inner !== start.parentNode && ['BODY', 'TBODY'].includes(inner.nodeName)) inner.prepend(start);
  while (end.parentNode !== start.parentNode && start.parentNode.contains(end)) end.parentNode.after(end);
  return end.parentNode === start.parentNode ? { start, end } : null;
}

// The id of the innermost region that holds an element.
function regionAround(element) {
  const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
  comments.currentNode = element;
  for (let depth = 0; comments.previousNode(); ) {
    const marker = markerOf(comments.currentNode);
    if (marker && (depth += marker[1] ? 1 : -1) < 0) return marker[2];
  }
  return null;
}

function parse(html, parent) {
  const template = document.createElement('template');
  const inSvg = parent instanceof SVGElement && !(parent instanceof SVGForeignObjectElement);
  template.innerHTML = trusted(inSvg ? `<svg>${html}</svg>` : html);
  return [...(inSvg ? template.content.firstChild : template.content).childNodes];
}

// The control that is being typed in counts as edited even while it holds its default again.
let typing = null;
document.addEventListener('input', (event) => (typing = event.target), true);
for (const type of ['focusout', 'reset']) document.addEventListener(type, () => (typing = null), true);

function isEdited(node) {
  if (node === typing) return true;
  if (node instanceof HTMLSelectElement) {
    const options = [...node.options];
    const implied = options.some((option) => option.defaultSelected) || node.multiple ? null : options[0];
    return options.some((option) => option.selected !== option.defaultSelected && option !== implied);
  }
  if (node instanceof HTMLInputElement && ['checkbox', 'radio'].includes(node.type)) {
    return node.checked !== node.defaultChecked;
  }
  const holdsText = node instanceof HTMLInputElement || node instanceof HTMLTextAreaElement;
  return holdsText && node.value !== node.defaultValue;
}

// What the visitor has typed, chosen or opened wins over what the server sends.
function morph(target, nodes, morphStyle) {
  const edited = new Set();
  Idiomorph.morph(target, nodes, {
    morphStyle,
    callbacks: {
      beforeNodeMorphed(node, next) {
        if (!isEdited(node)) return;
        [node, ...(node.options ?? [])].forEach((each) => edited.add(each));
        if (node instanceof HTMLInputElement && next.hasAttribute('value')) node.defaultValue = next.defaultValue;
      },
      beforeAttributeUpdated(name, node) {
        if (name === 'open') return !node.matches('details, dialog');
        return !(edited.has(node) && ['value', 'checked', 'selected'].includes(name));
      },
    },
  });
}

// Moving a node loses its focus and its scroll position, so they are put back.
function keepingPlace(nodes, change) {
  const focused = document.activeElement;
  const scrolled = nodes
    .flatMap((node) => (node instanceof Element ? [node, ...node.querySelectorAll('*')] : []))
    .filter((element) => element.scrollTop || element.scrollLeft)
    .map((element) => [element, element.scrollLeft, element.scrollTop]);
  change();
  if (focused?.isConnected && focused !== document.activeElement) focused.focus({ preventScroll: true });
  for (const [element, left, top] of scrolled) element.scrollTo({ left, top, behavior: 'instant' });
}

function move(parent, node, before) {
  if (parent.moveBefore) parent.moveBefore(node, before);
  else parent.insertBefore(node, before);
}

function patch(id, html) {
  const region = findRegion(id);
  if (!region) {
    console.error(`Tacit cannot find boundary ${id}. Are the tags around it and in it balanced?`);
    return;
  }
  const { start, end } = region;
  const parent = start.parentNode;
  const old = [];
  for (let node = start.nextSibling; node !== end; node = node.nextSibling) old.push(node);
  const next = parse(html, parent);
  const lone = (nodes) => {
    const solid = nodes.filter((node) => !isBlank(node));
    return solid.length === 1 && solid[0] instanceof Element ? solid[0] : null;
  };
  const inside = new Set([start, ...old, end]);
  keepingPlace(old, () => {
    // Idiomorph takes one element, or all the children of one. Anything else is wrapped for it.
    if (lone(old) && lone(next)) {
      morph(lone(old), [lone(next)], 'outerHTML');
    } else if ([...parent.childNodes].every((node) => inside.has(node) || isBlank(node))) {
      const all = [...parent.childNodes];
      const copy = (nodes) => nodes.map((node) => node.cloneNode());
      const before = copy(all.slice(0, all.indexOf(start) + 1));
      morph(parent, [...before, ...next, ...copy(all.slice(all.indexOf(end)))], 'innerHTML');
    } else {
      const wrapper = parent.insertBefore(document.createElement('div'), end);
      old.forEach((node) => move(wrapper, node, null));
      morph(wrapper, next, 'innerHTML');
      [...wrapper.childNodes].forEach((node) => move(parent, node, wrapper));
      wrapper.remove();
    }
  });
  document.dispatchEvent(new Event('tacit:patched'));
}

// The regions of a document's head, with their markers.
function headRegions(owner) {
  let depth = 0;
  return [...owner.head.childNodes].filter((node) => {
    const marker = markerOf(node);
    if (marker) depth += marker[1] ? -1 : 1;
    return marker || depth > 0;
  });
}

function patchDocument(next) {
  const { title } = next;
  headRegions(document).forEach((node) => node.remove());
  const regions = headRegions(next);
  if (regions.some((node) => node instanceof HTMLTitleElement)) document.head.querySelector('title')?.remove();
  document.head.append(...regions);
  document.title = title;
  keepingPlace([document.body], () => morph(document.body, [...next.body.childNodes], 'innerHTML'));
  document.dispatchEvent(new Event('tacit:patched'));
}

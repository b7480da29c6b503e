// Sends searches and forms without leaving the page. It renders no data: Tacit's stream does that.

const root = document.documentElement;
const byId = (id) => document.getElementById(id);

// A search morphs the whole body, which must not take the toasts away.
const toasts = new Set();
document.addEventListener('tacit:patched', () => byId('toasts').append(...[...toasts].filter((box) => !box.isConnected)));

function dismiss(box) {
  toasts.delete(box);
  box.remove();
}

function toast(text, kind, action) {
  const box = Object.assign(document.createElement('div'), { className: `toast ${kind}` });
  const button = (label, run) => {
    const element = Object.assign(document.createElement('button'), { textContent: label });
    element.addEventListener('click', () => {
      dismiss(box);
      run?.();
    });
    return element;
  };
  box.append(Object.assign(document.createElement('span'), { textContent: text }));
  if (kind === 'failure') {
    box.setAttribute('role', 'alert');
    if (action) box.append(button('Try again', action));
    box.append(button('Dismiss'));
  } else if (kind === 'done') {
    setTimeout(() => dismiss(box), 2500);
  }
  toasts.add(box);
  byId('toasts').append(box);
  return box;
}

// Shows another state of the list. It replaces the entry in the history, to which Back then returns.
let lists = 0;
async function showList(url) {
  if (!window.tacit) return location.replace(url);
  root.toggleAttribute('data-busy', ++lists > 0);
  try {
    const shown = await tacit.refresh(url);
    if (shown) history.replaceState(history.state, '', url);
    return shown;
  } catch {
    toast('The app cannot be reached.', 'failure');
    return false;
  } finally {
    root.toggleAttribute('data-busy', --lists > 0);
  }
}

let typing = 0;
function search() {
  clearTimeout(typing);
  const text = byId('search').value.trim();
  return showList(text ? `/?${new URLSearchParams({ search: text })}` : '/');
}

async function loadMore(link) {
  const loaded = byId('grid').children.length;
  if (await showList(link.href)) byId('grid')?.children[loaded]?.querySelector('a').focus({ preventScroll: true });
}

// The dialog closes at once, as the change is already on show. A failure gives the typed text back.
async function send(form) {
  const { id } = form.closest('dialog');
  const body = new URLSearchParams(new FormData(form));
  byId(id).close();
  form.reset();
  const saving = toast('Saving…', 'pending');
  let problem;
  try {
    const response = await fetch(form.action, { method: 'POST', body, headers: { Accept: 'text/plain' } });
    const next = response.headers.get('Location');
    if (!response.ok) problem = await response.text();
    else if (next !== location.pathname) location.replace(next);
  } catch {
    problem = 'The app cannot be reached, so the change may not have been saved.';
  }
  dismiss(saving);
  if (problem) toast(problem, 'failure', () => reopen(id, body));
  else toast('Saved', 'done');
}

function reopen(id, values) {
  const dialog = byId(id);
  if (!dialog) return;
  for (const [name, value] of values) if (name !== 'token') dialog.querySelector('form').elements[name].value = value;
  dialog.showModal();
}

document.addEventListener('input', (event) => {
  if (event.target.id !== 'search') return;
  clearTimeout(typing);
  typing = setTimeout(search, 200);
});

document.addEventListener('submit', (event) => {
  event.preventDefault();
  if (event.target.method === 'post') send(event.target);
  else search();
});

document.addEventListener('click', (event) => {
  const more = event.target.closest('#more');
  const opener = event.target.closest('[commandfor]');
  if (more && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    loadMore(more);
  } else if (opener && !('command' in opener)) {
    const dialog = byId(opener.getAttribute('commandfor')); // for browsers from before commandfor
    if (dialog.open) dialog.close();
    else dialog.showModal();
  }
});

document.addEventListener('keydown', (event) => {
  if (event.key === '/' && byId('search') && !event.target.closest('input, dialog')) {
    event.preventDefault();
    byId('search').select();
  }
});

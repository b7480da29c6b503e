// Talks to the server: patches come first from the document itself, and then from a stream.

const base = new URL('.', document.currentScript.src);
let page = describe(document.currentScript);
let loading = true;
let source = null;
let timer = 0;
let failures = 0;
let refreshes = 0;

function describe(script) {
  const { tacitPage: token, repeatable, heartbeat, expiry } = script?.dataset ?? {};
  script?.remove();
  return { token, repeatable: repeatable === 'true', heartbeat: +heartbeat, expiry: +expiry, seen: 0, open: !!token };
}

const urlOf = (action, of = page) => new URL(`${action}?page=${of.token}`, base).href;
const post = (url) => fetch(url, { method: 'POST' });
const setState = (state) => document.documentElement.setAttribute('data-tacit-state', state);
const leave = (of) => of.open && navigator.sendBeacon(urlOf('close', of));

// The token keeps markup that the server did not mean as a patch from being taken for one.
function takePatches(owner, of) {
  for (const element of owner.querySelectorAll(`template[data-tacit="${of.token}"]`)) {
    element.remove();
    if ('final' in element.dataset) of.open = false;
    else patch(element.dataset.region, element.dataset.html);
  }
}

function disconnect() {
  clearTimeout(timer);
  source?.close();
  source = null;
}

// A browser has only six connections to an HTTP/1.1 server, so a hidden tab gives up its stream.
function connect() {
  if (loading) return;
  disconnect();
  if (!page.open) {
    setState('static');
  } else if (document.hidden) {
    setState('paused');
    post(urlOf('keep')).catch(() => {});
    timer = setTimeout(connect, page.expiry / 4);
  } else {
    source = new EventSource(`${urlOf('stream')}&seen=${page.seen}`);
    source.onopen = () => {
      failures = 0;
      setState('live');
    };
    source.onmessage = (event) => {
      patch(...JSON.parse(event.data));
      page.seen = event.lastEventId;
    };
    source.onerror = () => {
      const refused = source.readyState === EventSource.CLOSED;
      disconnect();
      setState('offline');
      later(refused ? recover : connect);
    };
  }
}

function later(action) {
  const longest = Math.min(page.heartbeat, 250 * 2 ** failures++);
  clearTimeout(timer);
  timer = setTimeout(action, longest * (0.5 + Math.random() / 2));
}

// The server has forgotten the page, as after a restart.
function recover() {
  if (document.dispatchEvent(new Event('tacit:expired', { cancelable: true })) && page.repeatable) {
    refresh().catch(() => later(connect));
  }
}

// Renders a URL on the server, and morphs this document into it. False if a later call came first.
async function refresh(url = location.href) {
  const turn = ++refreshes;
  const response = await fetch(url, { headers: { 'Tacit-Blocking': '1' } });
  if (response.redirected && turn === refreshes) {
    location.assign(response.url);
    return false;
  }
  if (response.status >= 500 || !response.headers.get('Content-Type')?.startsWith('text/html')) {
    throw new Error(`The server answered ${response.status}, and no page.`);
  }
  const next = new DOMParser().parseFromString(trusted(await response.text()), 'text/html');
  const nextPage = describe([...next.querySelectorAll('script[data-tacit-page]')].pop());
  takePatches(next, nextPage);
  if (turn !== refreshes) {
    leave(nextPage);
    return false;
  }
  leave(page);
  page = nextPage;
  patchDocument(next);
  connect();
  return true;
}

async function retry(button) {
  const response = await post(`${urlOf('retry')}&region=${regionAround(button)}`);
  if (response.ok) {
    if (!source) connect();
  } else if (page.repeatable) {
    await refresh();
  } else {
    location.reload();
  }
}

document.addEventListener('click', (event) => {
  const button = event.target.closest?.('[data-tacit-retry]');
  if (button) {
    event.preventDefault();
    retry(button).catch(() => setState('offline'));
  }
});
document.addEventListener('visibilitychange', connect);
addEventListener('online', connect);
addEventListener('focus', () => source?.readyState === EventSource.OPEN && post(urlOf('focus')).catch(() => {}));
addEventListener('pageshow', (event) => event.persisted && connect());
addEventListener('pagehide', () => {
  disconnect();
  leave(page);
});

window.tacit = { refresh };

const arrivals = new MutationObserver(() => takePatches(document, page));
function onReadyState() {
  if (!loading) return;
  takePatches(document, page);
  if (document.readyState !== 'loading') {
    arrivals.disconnect();
    loading = false;
    connect();
  }
}
arrivals.observe(document, { childList: true, subtree: true });
document.addEventListener('readystatechange', onReadyState);
onReadyState();

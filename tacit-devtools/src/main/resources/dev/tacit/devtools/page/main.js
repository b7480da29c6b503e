import { get, Refusal } from './api.js';
import { byId, size } from './dom.js';
import * as cache from './cache.js';
import * as operations from './operations.js';
import * as watches from './watches.js';

const SCREENS = new Map([['operations', operations], ['cache', cache], ['watches', watches]]);
const PAUSE = 400;

let run;
let version = 0;
let busy = false;
let again = false;
let timer;

/** The address is #screen, or #screen/selection. */
function route() {
  const [name, selection = ''] = location.hash.slice(1).split('/');
  return SCREENS.has(name) ? [name, decodeURIComponent(selection)] : ['operations', ''];
}

async function look() {
  const [name, selection] = route();
  for (const link of document.querySelectorAll('nav a')) {
    const screen = link.hash.slice(1);
    link.ariaCurrent = screen === name ? 'page' : null;
    byId(screen).hidden = screen !== name;
  }
  let state = await get('state', { since: version });
  if (run && state.run !== run) {
    operations.forget();
    state = await get('state', { since: 0 });
  }
  run = state.run;
  version = state.operations.version;
  byId('operations-count').textContent = operations.take(state.operations);
  byId('cache-count').textContent = size(state.cacheBytes);
  byId('watches-count').textContent = state.watches;
  await SCREENS.get(name).render(selection, state);
}

/** One look at a time. Slow ones are spaced out, so that a large cache does not keep a core busy. */
async function tick() {
  again = busy;
  if (busy) return;
  clearTimeout(timer);
  busy = true;
  const began = performance.now();
  const status = byId('status');
  const problem = await look().then(
    () => '',
    (error) => (error instanceof Refusal ? error.message : 'Disconnected'),
  );
  status.className = problem ? 'down' : 'live';
  if (status.textContent !== (problem || 'Live')) status.textContent = problem || 'Live';
  busy = false;
  if (again) tick();
  else if (!document.hidden) timer = setTimeout(tick, Math.max(PAUSE, 4 * (performance.now() - began)));
}

for (const event of ['hashchange', 'refresh', 'input', 'visibilitychange']) addEventListener(event, tick);

// The arrow keys move through a list.
addEventListener('keydown', (event) => {
  const row = event.target.closest?.('.list a');
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (next?.href) {
    event.preventDefault();
    next.focus();
    next.click();
  }
});

tick();

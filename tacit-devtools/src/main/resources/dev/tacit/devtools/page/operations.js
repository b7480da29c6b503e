import { act, get, Refusal } from './api.js';
import { byId, count, duration, el, empty, show, size, timeOfDay } from './dom.js';
import { badge, detail, title } from './operation.js';

const known = new Map();

const SHOWN = {
  all: () => true,
  requests: (operation) => operation.rounds > 0,
  rounds: (operation) => operation.rounds > 1,
  unread: (operation) => operation.unread > 0,
  failed: (operation) => operation.failed,
};

export const forget = () => known.clear();

/** Takes in what has changed, and returns the number of operations. */
export function take({ oldest, changed }) {
  for (const id of known.keys()) {
    if (id < oldest) known.delete(id);
  }
  changed.forEach((operation) => known.set(operation.id, operation));
  return known.size;
}

const isHit = (operation) => operation.took != null && !operation.failed && operation.rounds === 0;

function row(operation, selected, state) {
  return el(
    'a.row',
    { href: `#operations/${operation.id}`, 'data-key': operation.id, 'aria-current': selected ? 'true' : null },
    badge(operation),
    el('span.title', title(operation)),
    el('span.time', operation.took == null ? el('span.running', 'running') : duration(operation.took)),
    el('span.faint.small', timeOfDay(operation.began)),
    el('span.where', state.clients > 1 && `${operation.client} · `, operation.line),
    el(
      'span.tags',
      operation.failed && el('span.tag.bad', 'failed'),
      isHit(operation) && el('span.tag.good', 'cached'),
      operation.rounds > 1 && el('span.tag.warn', count(operation.rounds, 'round')),
      operation.unread > 0 && el('span.tag', `${operation.unread} unread`),
    ),
  );
}

function totals(all) {
  const sum = (key) => all.reduce((total, operation) => total + operation[key], 0);
  return `${count(sum('rounds'), 'round')} · ${size(sum('bytes'))} received · ${all.filter(isHit).length} from the cache`;
}

export async function render(selection, state) {
  const filter = byId('operations-filter').value.toLowerCase();
  const all = [...known.values()].sort((a, b) => b.id - a.id);
  const shown = all
    .filter(SHOWN[byId('operations-show').value])
    .filter((each) => [each.name, each.fields, each.line, each.client].join(' ').toLowerCase().includes(filter));
  const id = selection || shown[0]?.id;
  show(byId('operations-totals'), totals(all));
  show(
    byId('operation-list'),
    shown.map((operation) => row(operation, operation.id === Number(id), state)),
    all.length > 0 && shown.length === 0 && empty('No match', 'No operation passes the filter.'),
  );
  try {
    show(
      byId('operation'),
      id ? detail(await get('operation', { id }), state.now)
        : empty('Nothing to show yet', 'Each query, mutation and subscription appears here as it runs.'),
    );
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    show(byId('operation'), empty('Gone', error.message));
  }
}

byId('clear').onclick = () => {
  location.hash = '#operations';
  act('clear', {}, 'Cleared the list.');
};

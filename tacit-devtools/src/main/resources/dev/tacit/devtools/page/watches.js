import { act, get } from './api.js';
import { ago, byId, count, el, empty, show } from './dom.js';

const TONES = { ready: 'good', failed: 'bad', loading: 'warn', refreshing: 'warn' };
const COLUMNS = ['Watch', 'State', 'Code', 'Client', 'Opened', 'Fetched', ''];

function row(watch, now) {
  const name = watch.name ?? `Watch ${watch.id}`;
  const refetch = () => act('refetch', { id: watch.id }, `${name} is fetching again.`);
  return el(
    'tr',
    { 'data-key': watch.id },
    el('th', { scope: 'row' }, name),
    el('td', el(`span.tag.${TONES[watch.state]}`, watch.state), watch.failure && el('p.failure', watch.failure)),
    el('td.mono', watch.line),
    el('td', watch.client),
    el('td', ago(watch.opened, now)),
    el('td', watch.fetches ? el('a', { href: `#operations/${watch.operation}` }, count(watch.fetches, 'time')) : 'never'),
    el('td.age', el('button', { onclick: refetch, 'aria-label': `Refetch ${name}` }, 'Refetch')),
  );
}

export async function render(selection, { now, watches }) {
  const { rows, more } = await get('watches', { filter: byId('watches-filter').value });
  byId('refetch-all').disabled = watches === 0;
  show(byId('watches-totals'), more ? `The first ${rows.length} watches. Filter to find others.` : count(rows.length, 'watch', 'watches'));
  show(
    byId('watch-table'),
    rows.length > 0
      ? el(
          'table.watches',
          el('thead', el('tr', COLUMNS.map((name) => el('th', { scope: 'col' }, name)))),
          el('tbody', rows.map((watch) => row(watch, now))),
        )
      : watches > 0 ? empty('No match', 'No watch passes the filter.')
      : empty('No watch is open', 'A watch is listed from when it is made until it is closed.'),
  );
}

byId('refetch-all').onclick = () => act('refetch-all', {}, 'Every watch is fetching again.');

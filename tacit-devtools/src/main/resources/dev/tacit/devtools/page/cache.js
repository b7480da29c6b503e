import { act, get } from './api.js';
import { inline } from './code.js';
import { ago, byId, count, el, empty, show } from './dom.js';

const address = (id) => `#cache/${encodeURIComponent(id)}`;
const isStale = (record) => record.fields.some((field) => field.stale);

function chosen() {
  const [client, partition] = byId('partition').value.split(' ');
  return { client, partition };
}

function value(of, now) {
  if (of.hidden) return el('span.secret', 'hidden');
  if (of.link) return el('a', { href: address(of.link) }, of.link);
  if (of.errors) return el('span.failure', of.errors.join(' '));
  if (of.fields) return el('div.nested', el('span.faint', of.type), table(of.fields, now));
  if (!of.list) return inline(of.text);
  const rest = of.size - of.list.length;
  return of.size === 0
    ? el('span.faint', 'empty list')
    : el('ol.values', of.list.map((element) => el('li', value(element, now))), rest > 0 && el('li.faint', `${rest} more`));
}

function table(fields, now) {
  const row = (field) =>
    el(
      'tr',
      el('th', { scope: 'row' }, field.name, inline(field.arguments)),
      el('td', value(field.value, now)),
      el('td.age', field.stale && el('span.tag.warn', 'stale'), ' ', ago(field.time, now)),
    );
  return el('table.fields', el('tbody', fields.map(row)));
}

function detail(record, where, now) {
  const invalidate = () => act('invalidate', { ...where, id: record.id }, `Invalidated ${record.id}.`);
  return el(
    'div',
    { 'data-key': record.id },
    el('div.heading', el('h2', record.id), el('button', { onclick: invalidate }, 'Invalidate')),
    table(record.fields, now),
  );
}

function row(record, selected) {
  const label = record.fields.find((field) => /^(name|title|login)$/.test(field.name))?.value.text;
  return el(
    'a.record',
    { href: address(record.id), 'data-key': record.id, 'aria-current': selected ? 'true' : null },
    el('span.title', record.id),
    el('span.where', label),
    isStale(record) && el('span.tag.warn', 'stale'),
  );
}

export async function render(selection, { now }) {
  const partitions = await get('partitions');
  show(
    byId('partition'),
    partitions.map(({ client, name, partition }) => {
      const key = `${client} ${partition}`;
      return el('option', { value: key, 'data-key': key }, `${name} · ${partition}`);
    }),
  );
  byId('partition').hidden = byId('invalidate-all').disabled = partitions.length === 0;
  const where = chosen();
  const filter = byId('cache-filter').value;
  const { rows, more } = partitions.length ? await get('records', { ...where, filter }) : { rows: [] };
  let record = selection ? rows.find((each) => each.id === selection) : rows[0];
  if (selection && !record && partitions.length) {
    [record] = (await get('records', { ...where, id: selection })).rows;
  }
  show(byId('cache-totals'), more ? `The first ${rows.length} records. Filter to find others.` : count(rows.length, 'record'));
  show(byId('record-list'), rows.map((each) => row(each, each === record)));
  show(
    byId('record'),
    record ? detail(record, where, now)
      : selection ? empty('Not cached', `This partition does not hold ${selection}.`)
      : filter ? empty('No match', 'No record passes the filter.')
      : empty('The cache is empty', 'Records appear here as responses arrive.'),
  );
}

byId('invalidate-all').onclick = () => act('invalidate-all', chosen(), 'Invalidated the partition.');

// One operation in full.
import { act } from './api.js';
import { graphQl, json } from './code.js';
import { count, duration, el, size, timeOfDay } from './dom.js';

const KINDS = { QUERY: 'query', MUTATION: 'mutation', SUBSCRIPTION: 'subscribe', DIRECT_READ: 'direct', REFRESH: 'watch' };

export const badge = ({ kind }) => el(`span.kind.${KINDS[kind]}`, KINDS[kind]);

export const title = (operation) => operation.name || operation.fields || 'Unnamed';

const fact = (name, value) => el('div', el('dt', name), el('dd', value));

function origin(frames) {
  if (frames.length === 0) return el('p.faint', 'A thread of a library made this call.');
  return el('ol.frames', frames.map((frame) => el('li', el('b', frame.line), el('span', frame.method))));
}

function timeline(round, whole) {
  const bar = (spec, from, to) =>
    el(spec, { style: { left: `${(100 * from) / whole}%`, width: `${(100 * ((to ?? whole) - from)) / whole}%` } });
  return el(
    'div.timeline',
    { title: 'The round within the call. The darker part is on the network.' },
    bar('i', round.from, round.to),
    round.attempts.map((attempt) => bar(attempt.failure ? 'i.lost' : 'i.wire', attempt.from, attempt.to)),
  );
}

function attempts(round) {
  if (round.sent === 0 && round.to != null) {
    return el('p.faint', 'This call made no attempt of its own. It shared another’s request, or ended first.');
  }
  return round.attempts.map((attempt, index) => [
    el(
      attempt.failure ? 'p.note.bad' : 'p.faint',
      round.sent > 1 && `Attempt ${index + 1} · `,
      attempt.failure ?? `Status ${attempt.status} · ${size(attempt.bytes)}`,
      ` · ${duration(attempt.to - attempt.from)}`,
    ),
    attempt.errors?.map((error) => el('p.note.bad', error)),
  ]);
}

function step(round, index, whole) {
  return el(
    'section.round',
    el('div.heading', el('h3', `Round ${index + 1}`), timeline(round, whole), el('span.time', duration((round.to ?? whole) - round.from))),
    round.reason && el('p.note.warn', el('b', 'Why another round? '), round.reason),
    el(
      'div.code',
      el('pre.document', graphQl(round.document)),
      round.variables !== '{}' && el('pre.variables', json(round.variables)),
    ),
    attempts(round),
    round.headers.length > 0 && el('p.faint', `Headers, with their values hidden: ${round.headers.join(', ')}`),
  );
}

export function detail(operation, now) {
  const { took, rounds, steps, unreadFields, watch } = operation;
  const whole = Math.max(0.001, took ?? now - operation.began);
  return el(
    'div',
    { 'data-key': operation.id },
    el(
      'div.heading',
      badge(operation),
      el('h2', title(operation)),
      watch != null && el('button', { onclick: () => act('refetch', { id: watch }, 'The watch is fetching again.') }, 'Refetch'),
    ),
    el(
      'dl.facts',
      fact('Began', timeOfDay(operation.began)),
      fact(took == null ? 'Running for' : 'Took', duration(whole)),
      fact('Rounds', rounds),
      fact('Received', size(operation.bytes)),
      fact('Client', operation.client),
      fact('Partition', operation.partition),
    ),
    operation.failure && el('p.note.bad', operation.failure),
    rounds === 0 && took != null && !operation.failed && el('p.note.good', 'The cache answered, with no request.'),
    el('section', el('h3', watch == null ? 'Called from' : 'Watch opened at'), origin(operation.frames)),
    unreadFields.length > 0 &&
      el('section', el('h3', 'Fetched, and not read by the reader'), el('ul.chips', unreadFields.map((path) => el('li', path)))),
    steps.map((round, index) => step(round, index, whole)),
    rounds > steps.length && el('p.faint', `${count(rounds - steps.length, 'more round')} went unrecorded.`),
  );
}

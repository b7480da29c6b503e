// Lays out and colours documents and JSON. It works on tokens, so every digit of a number stays.
import { el } from './dom.js';

const TOKEN = /"""[^]*?(?:"""|$)|"(?:[^"\\\n]|\\.)*"?|#.*|[$@]?[_A-Za-z]\w*|-?\d[\d.eE+-]*|\.\.\.|\s+|[^]/g;

function paint(token, next) {
  if (token === '"***"') return el('span.secret', token);
  if (token[0] === '"') return el(next === ':' ? 'span' : 'span.string', token);
  if (/^(-?\d|(true|false|null)$)/.test(token)) return el('span.number', token);
  if (/^[$@]/.test(token)) return el('span.variable', token);
  if (/^[{}()[\]:,!=#]/.test(token)) return el('span.faint', token);
  return token;
}

const split = (text) => text.match(TOKEN) ?? [];
const line = (depth) => `\n${'  '.repeat(Math.max(0, depth))}`;

export const inline = (text) => split(text).map((token, i, all) => paint(token, all[i + 1]));

/** One field on each line, unless the text has line breaks of its own. */
export function graphQl(text) {
  const tokens = split(text);
  let depth = 0;
  let parentheses = 0;
  return tokens.map((token, i) => {
    const [before, next] = [tokens[i - 1], tokens[i + 1] ?? ''];
    parentheses += (token === '(') - (token === ')');
    if (parentheses > 0) return paint(token);
    depth += (token === '{') - (token === '}');
    if (depth === 0 && /^(query|mutation|subscription|fragment)$/.test(token)) return el('span.keyword', token);
    if (token.trim() || depth === 0 || text.includes('\n')) return paint(token);
    if (next === '}') return line(depth - 1);
    return /^[{@]/.test(next) || [':', '...', 'on'].includes(before) ? ' ' : line(depth);
  });
}

export function json(text) {
  const tokens = split(text);
  const opens = (token) => token === '{' || token === '[';
  const closes = (token) => token === '}' || token === ']';
  let depth = 0;
  return tokens.map((token, i) => {
    const painted = paint(token, tokens[i + 1]);
    if (opens(token) && !closes(tokens[i + 1])) return [painted, line(++depth)];
    if (closes(token) && !opens(tokens[i - 1])) return [line(--depth), painted];
    return [painted, token === ',' ? line(depth) : token === ':' ? ' ' : ''];
  });
}

import { byId } from './dom.js';

/** The server's answer to a request that it could not serve. */
export class Refusal extends Error {}

async function send(method, path, parameters) {
  const response = await fetch(`api/${path}?${new URLSearchParams(parameters)}`, {
    method,
    headers: { 'Tacit-Devtools': '1' },
  });
  if (!response.ok) throw new Refusal(await response.text());
  return response.json();
}

export const get = (path, parameters) => send('GET', path, parameters);

/** Asks the page to look again now. */
export const refresh = () => dispatchEvent(new Event('refresh'));

let hiding;

/** Does what a button says, and tells how it went. */
export async function act(path, parameters, done) {
  const toast = byId('toast');
  toast.textContent = await send('POST', path, parameters).then(
    () => done,
    (error) => (error instanceof Refusal ? error.message : 'The program does not answer.'),
  );
  toast.hidden = false;
  clearTimeout(hiding);
  hiding = setTimeout(() => (toast.hidden = true), 3000);
  refresh();
}

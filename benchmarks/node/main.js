// node main.js CLIENT STEP
// The first line of the input holds the two editions of the books. Each further line is a number of
// milliseconds to repeat the step for, and is answered with the step's mean time in nanoseconds:
// NaN, from the moment that a watcher has not been told of an update in time.
import assert from 'node:assert/strict';
import { createInterface } from 'node:readline';
import { setImmediate } from 'node:timers/promises';

process.env.NODE_ENV = 'production';
const RENAMED = 500;
const PATIENCE_MILLIS = 60_000;
const [name, step] = process.argv.slice(2);
const { Server } = await import('./library.js');
const { connect } = await import(`./${name}.js`);

const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
const [first, second] = JSON.parse((await lines.next()).value);
const server = new Server([first, second]);
const client = connect(server, { first: first.length });
assert.deepEqual(await client.fetch(), first);

let listener = () => {};
if (step === 'UPDATE') {
  client.watch((rows) => listener(rows));
  await setImmediate();
}

function rename(side) {
  const name = `Name ${side}`;
  return new Promise((resolve, reject) => {
    const limit = setTimeout(resolve, PATIENCE_MILLIS, null);
    listener = (rows) => {
      if (rows[RENAMED].name === name) {
        clearTimeout(limit);
        resolve(rows);
      }
    };
    client.rename(String(RENAMED), name).catch(reject);
  });
}

function write(side) {
  server.edition = 1 - side;
  return client.fetch();
}

const renamed = (side) => first.with(RENAMED, { ...first[RENAMED], name: `Name ${side}` });
const [once, ...results] = {
  WRITE: [write, second, first],
  READ: [client.read, first, first],
  UPDATE: [rename, renamed(0), renamed(1)],
}[step];
const expected = results.map((rows) => JSON.stringify(rows));

let done = 0;
async function turn(length) {
  const end = performance.now() + length;
  let millis = 0;
  let count = 0;
  do {
    const side = done++ % 2;
    const start = performance.now();
    const rows = await once(side);
    if (rows === null) {
      return NaN;
    }
    millis += performance.now() - start;
    count++;
    assert.ok(JSON.stringify(rows) === expected[side], `${name} gave a wrong result in ${step}.`);
    await setImmediate();
  } while (performance.now() < end);
  assert.equal(server.requests, step === 'READ' ? 1 : 1 + done);
  return (millis * 1e6) / count;
}

let nanos = 0;
for await (const line of lines) {
  nanos = Number.isNaN(nanos) ? NaN : await turn(Number(line));
  console.log(nanos);
}
process.exit();

import { Client, gql, makeResult, stringifyDocument } from '@urql/core';
import { cacheExchange } from '@urql/exchange-graphcache';
import { filter, fromPromise, mergeMap, pipe } from 'wonka';
import { BOOKS, RENAME, row } from './library.js';

export function connect(server, variables) {
  const send = async (operation) =>
    makeResult(operation, server.send(stringifyDocument(operation.query), operation.variables));
  const transport = () => (operations) =>
    pipe(
      operations,
      filter((operation) => operation.kind !== 'teardown'),
      mergeMap((operation) => fromPromise(send(operation))),
    );
  const client = new Client({ url: 'unused', exchanges: [cacheExchange(), transport] });
  const query = gql(BOOKS);
  const mutation = gql(RENAME);
  const rows = (result) => result.data.books.map(row);
  return {
    fetch: () => client.query(query, variables, { requestPolicy: 'network-only' }).toPromise().then(rows),
    read: () => rows(client.readQuery(query, variables)),
    watch: (listener) => client.query(query, variables).subscribe((result) => listener(rows(result))),
    rename: (id, name) => client.mutation(mutation, { id, name }).toPromise(),
  };
}

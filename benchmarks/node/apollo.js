import { ApolloClient, ApolloLink, InMemoryCache, gql } from '@apollo/client';
import { print } from '@apollo/client/utilities';
import { of } from 'rxjs';
import { BOOKS, RENAME, row } from './library.js';

export function connect(server, variables) {
  const link = new ApolloLink((operation) => of(server.send(print(operation.query), operation.variables)));
  const client = new ApolloClient({ link, cache: new InMemoryCache() });
  const query = gql(BOOKS);
  const mutation = gql(RENAME);
  const rows = (result) => result.data.books.map(row);
  return {
    fetch: () => client.query({ query, variables, fetchPolicy: 'network-only' }).then(rows),
    read: () => client.readQuery({ query, variables }).books.map(row),
    watch: (listener) =>
      client.watchQuery({ query, variables }).subscribe((result) => result.data && listener(rows(result))),
    rename: (id, name) => client.mutate({ mutation, variables: { id, name } }),
  };
}

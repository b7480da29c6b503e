// The library's documents, rows and server, as the Java side has them.
import { readFileSync } from 'node:fs';
import { buildSchema, graphqlSync } from 'graphql';

export const BOOKS = `query Books($first: Int!) {
  books(first: $first) { id name isbn publisher summary year pages price rating inStock author { id name } }
}`;
export const RENAME = `mutation Rename($id: ID!, $name: String!) {
  renameBook(id: $id, name: $name) { id name }
}`;

export const schema = buildSchema(
  readFileSync(new URL('../src/main/resources/library/schema.graphql', import.meta.url), 'utf8'),
);

export function row({ id, name, isbn, publisher, summary, year, pages, price, rating, inStock, author }) {
  return {
    id, name, isbn, publisher, summary, year, pages, price, rating, inStock,
    author: { id: author.id, name: author.name },
  };
}

/** Executes a request once for each edition, and from then on only parses the text of its result. */
export class Server {
  edition = 0;
  requests = 0;
  #known = new Map();

  constructor(editions) {
    this.editions = editions;
  }

  send(source, variableValues) {
    this.requests++;
    const key = JSON.stringify([source, variableValues, this.edition]);
    if (!this.#known.has(key)) {
      const books = this.editions[this.edition];
      const rootValue = {
        books: ({ first }) => books.slice(0, first),
        renameBook: ({ id, name }) => ({ ...books[id], name }),
      };
      this.#known.set(key, JSON.stringify(graphqlSync({ schema, source, rootValue, variableValues })));
    }
    return JSON.parse(this.#known.get(key));
  }
}

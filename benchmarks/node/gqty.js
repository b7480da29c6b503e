import { Cache, createClient } from 'gqty';
import { isObjectType } from 'graphql';
import { row, schema } from './library.js';

/** The table of types that GQty's generator writes. */
function generatedSchema() {
  const roots = { Query: 'query', Mutation: 'mutation' };
  const types = { subscription: {} };
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    const fields = { __typename: { __type: 'String!' } };
    for (const { name, type: result, args } of Object.values(type.getFields())) {
      fields[name] = { __type: String(result) };
      if (args.length > 0) {
        fields[name].__args = Object.fromEntries(args.map((arg) => [arg.name, String(arg.type)]));
      }
    }
    types[roots[type.name] ?? type.name] = fields;
  }
  return types;
}

export function connect(server, variables) {
  const client = createClient({
    schema: generatedSchema(),
    scalars: { Boolean: true, Float: true, ID: true, Int: true, String: true },
    cache: new Cache(undefined, { maxAge: Infinity, normalization: true }),
    fetchOptions: { fetcher: async (request) => server.send(request.query, request.variables) },
  });
  const rows = ({ query }) => query.books(variables).map(row);
  return {
    fetch: () => {
      // Under the policy no-cache, a result expires 100 ms into being read.
      client.cache.clear();
      return client.resolve(rows);
    },
    read: () => rows(client.schema),
    watch: async (listener) => {
      for await (const value of client.subscribe(rows)) {
        listener(value);
      }
    },
    rename: (id, name) => client.resolve(({ mutation }) => mutation.renameBook({ id, name }).name),
  };
}

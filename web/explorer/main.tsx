import { createGraphiQLFetcher } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import 'graphiql/style.css';
import { createClient } from 'graphql-ws';
import type { ComponentProps } from 'react';
import { createRoot } from 'react-dom/client';

const FIRST_QUERY = `# Outside the demo, put your token in the Headers tab below:
#   { "Authorization": "Bearer TOKEN" }
{
  funds {
    nodes {
      code
      name
      quota {
        date
        value
        nav
      }
    }
  }
}
`;

// A client for each operation, so that a subscription's socket carries the token now in the Headers tab.
const fetcher: ComponentProps<typeof GraphiQL>['fetcher'] = (parameters, options) => {
  const wsClient = createClient({
    url: `${location.origin.replace(/^http/, 'ws')}/graphql`,
    connectionParams: options?.headers,
  });
  return createGraphiQLFetcher({ url: '/graphql', wsClient, enableIncrementalDelivery: false })(
    parameters,
    options,
  );
};

const root = document.getElementById('explorer');
if (root)
  createRoot(root).render(
    <GraphiQL fetcher={fetcher} defaultQuery={FIRST_QUERY} defaultEditorToolsVisibility="headers" />,
  );

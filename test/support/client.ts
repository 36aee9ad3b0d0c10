import { createClient } from 'graphql-ws';
import WebSocket from 'ws';

export const ADMIN_TOKEN = 'test-administrator-token';
export const REFUSAL = '... on Refusal { errorCode message details }';

/** A real client of a running server, over HTTP and graphql-ws. */
export class Client {
  private sockets = [];

  constructor(
    readonly url: string,
    readonly token: string | null = ADMIN_TOKEN,
  ) {}

  get headers() {
    return this.token === null ? {} : { authorization: `Bearer ${this.token}` };
  }

  /** The whole reply, errors and all. */
  async send(query, variables = {}) {
    const response = await fetch(`${this.url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...this.headers },
      body: JSON.stringify({ query, variables }),
    });
    return { status: response.status, ...(await response.json()) };
  }

  /** The data of an operation that must have no errors. */
  async query(query, variables = {}) {
    const { data, errors } = await this.send(query, variables);
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  }

  /** A mutation with one `input`: gives its selected result, or its refusal. */
  async mutate(name, inputType, input, selection) {
    return (
      await this.query(
        `mutation ($input: ${inputType}!) { result: ${name}(input: $input) { ${selection} ${REFUSAL} } }`,
        { input },
      )
    ).result;
  }

  async upload(name, content, date = undefined) {
    const parameters = new URLSearchParams({ name, ...(date && { date }) });
    const response = await fetch(`${this.url}/imports?${parameters}`, {
      method: 'POST',
      headers: this.headers,
      body: content,
    });
    return { status: response.status, ...(await response.json()) };
  }

  async record(inputs) {
    const query = `mutation ($inputs: [ObservationInput!]!) { result: recordObservations(inputs: $inputs) { ... on Import { id recorded recordedAt warnings } ${REFUSAL} } }`;
    return (await this.query(query, { inputs })).result;
  }

  createFund(code, settings = {}) {
    return this.mutate(
      'createFund',
      'CreateFundInput',
      { code, name: `Fund ${code}`, ...settings },
      '... on Fund { code cnpj }',
    );
  }

  /** @param positions quantities by instrument */
  hold(fund, date, positions, balances = {}) {
    const lines = Object.entries(positions).map(([instrument, quantity]) => ({ instrument, quantity }));
    return this.mutate(
      'recordHoldings',
      'HoldingsInput',
      { fund, date, quotasOutstanding: '1000', positions: lines, ...balances },
      '... on Fund { code }',
    );
  }

  publish(fund, date, more = {}) {
    return this.mutate(
      'publishQuota',
      'PublishQuotaInput',
      { fund, date, ...more },
      '... on PublishedQuota { version value nav publishedAt }',
    );
  }

  restate(fund, date, reason, more = {}) {
    return this.mutate(
      'restateQuota',
      'RestateQuotaInput',
      { fund, date, reason, ...more },
      '... on PublishedQuota { version value nav reason supersedes { version nav } }',
    );
  }

  async valuation(fund, date, selection = 'nav quota', knownAt = undefined) {
    const query = `query ($fund: String!, $date: Date!, $knownAt: DateTime) { fund(code: $fund) { valuation(date: $date, knownAt: $knownAt) { ${selection} } } }`;
    return (await this.query(query, { fund, date, knownAt })).fund.valuation;
  }

  async price(code, date, selection = 'value method', options = {}) {
    const query = `query ($code: String!, $date: Date!, $policy: String, $knownAt: DateTime) {
      prices(instruments: [$code], date: $date, policy: $policy, knownAt: $knownAt) { ... on Price { ${selection} } ... on Unpriced { reason } } }`;
    return (await this.query(query, { code, date, ...options })).prices[0];
  }

  /** An async iterator of an operation's results, over a socket of its own. */
  subscribe(query, variables = {}, webSocketImpl = WebSocket) {
    const socket = createClient({
      url: `${this.url.replace('http', 'ws')}/graphql`,
      webSocketImpl,
      connectionParams: this.headers,
      retryAttempts: 0,
    });
    this.sockets.push(socket);
    return socket.iterate({ query, variables });
  }

  async close() {
    await Promise.allSettled(this.sockets.map((socket) => socket.dispose()));
  }
}

export async function take(results, count) {
  const taken = [];
  while (taken.length < count) taken.push((await results.next()).value);
  return taken;
}

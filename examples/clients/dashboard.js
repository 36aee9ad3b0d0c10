// Every fund's latest published quota, page by page.
//   node examples/clients/dashboard.js
import { ask } from './api.js';

const FUNDS = `query ($after: String) {
  funds(first: 1000, after: $after) {
    nodes { code name quota { date value nav } }
    pageInfo { hasNextPage endCursor }
  }
}`;

const rows = [];
for (let page = { hasNextPage: true }; page.hasNextPage;) {
  const { funds } = await ask(FUNDS, { after: page.endCursor });
  // Decimals stay strings: a float would change their last digits.
  rows.push(...funds.nodes.map(({ code, name, quota }) => ({ code, name, ...quota })));
  page = funds.pageInfo;
}
console.table(rows);

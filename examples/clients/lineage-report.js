// Where each price behind a published quota came from.
//   node examples/clients/lineage-report.js IPE 2026-06-12
import { ask } from './api.js';

const LINEAGE = `query ($fund: String!, $date: Date, $after: String) {
  fund(code: $fund) { quota(date: $date) {
    date value version
    valuation { positions(first: 100, after: $after) {
      pageInfo { hasNextPage endCursor }
      nodes { instrument { code } price { ... on Price {
        value method
        lineage { steps { name formula value } inputs { key field date value line import { name } } }
      } } }
    } }
  } }
}`;

const [fund = 'IPE', date] = process.argv.slice(2);
for (let page = { hasNextPage: true }; page.hasNextPage;) {
  const quota = (await ask(LINEAGE, { fund, date, after: page.endCursor })).fund?.quota;
  if (!quota) throw new Error(`${fund} has no such published quota`);
  if (!page.endCursor)
    console.log(`${fund} on ${quota.date}: quota ${quota.value}, version ${quota.version}`);
  for (const { instrument, price } of quota.valuation.positions.nodes) {
    console.log(`\n${instrument.code}: ${price.value}, by ${price.method}`);
    for (const input of price.lineage.inputs) {
      console.log(
        `  ${input.key} ${input.field} of ${input.date} = ${input.value}, from ${input.import.name}:${input.line}`,
      );
    }
    for (const { name, formula, value } of price.lineage.steps)
      console.log(`  ${name} = ${formula} = ${value}`);
  }
  page = quota.valuation.positions.pageInfo;
}

import { getNamedType, isInputObjectType, type GraphQLInputType } from 'graphql';
import { invalidInput } from '../../src/math/refusal.js';
import type { Access } from './access.js';
import { ADMINISTRATOR_ARGUMENT, FUND_ARGUMENTS, type Reach } from './reach.js';

type Values = Record<string, unknown>;
type Definitions = readonly { name: string; type: GraphQLInputType }[];

const listOf = (value: unknown): unknown[] => (value == null ? [] : Array.isArray(value) ? value : [value]);

/**
 * Checks each fund and administrator that a scoped caller's arguments name, at any depth, and puts the
 * caller's own where they name none, so that no default reaches further than the token.
 */
export async function confineArguments(
  access: Access,
  reach: Reach,
  definitions: Definitions,
  given: Values,
): Promise<Values> {
  const found = { funds: 0, administrator: false };

  async function confine(fields: Definitions, values: Values): Promise<Values> {
    const confined = { ...values };
    for (const { name, type } of fields) {
      const [named, value] = [getNamedType(type), values[name]];
      if (isInputObjectType(named)) {
        const inner = Object.values(named.getFields());
        const items = await Promise.all(listOf(value).map((item) => confine(inner, item as Values)));
        if (value != null) confined[name] = Array.isArray(value) ? items : items[0];
      } else if (named.name !== 'String') continue;
      else if (name === ADMINISTRATOR_ARGUMENT) {
        confined[name] = await access.administrator(value as string | null | undefined);
        found.administrator = true;
      } else if (FUND_ARGUMENTS.has(name)) {
        if (reach === 'named-funds' && name === 'funds' && value == null && access.scope?.funds)
          confined[name] = (await access.funds()).map(({ code }) => code);
        const codes = listOf(confined[name]) as string[];
        await Promise.all(codes.map((code) => access.requireFund(code)));
        found.funds += codes.length;
      }
    }
    return confined;
  }

  const confined = await confine(definitions, given);
  const isConfined = found.funds > 0 || (found.administrator && !access.scope?.funds);
  if (reach === 'named-funds' && !isConfined)
    throw invalidInput('name a fund: this token does not reach them all');
  return confined;
}

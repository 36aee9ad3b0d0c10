import type { Fund } from '../../src/funds/fund.js';
import { normalizeCode } from '../../src/instruments/identifiers.js';
import { notFound } from '../../src/math/refusal.js';
import type { View } from '../../src/store/view.js';
import { fundsOfAdministrator } from '../../src/workflows/controls/exceptions.js';
import type { Context } from '../context.js';
import { Takes } from '../decorators.js';

export const OnlyFund = (): ParameterDecorator =>
  Takes(
    'fund',
    () => String,
    "One fund's code or CNPJ. Default: all the administrator's that the token reaches.",
  );

export async function chosenFunds(
  { access }: Context,
  view: View,
  administrator: string | null | undefined,
  code: string | null | undefined,
): Promise<readonly Fund[]> {
  if (code == null) {
    const funds = await fundsOfAdministrator(view, await access.administrator(administrator));
    return funds.filter((fund) => access.seesFund(fund));
  }
  const fund = await access.requireFund(code);
  if (administrator != null && fund.administrator !== normalizeCode(administrator))
    throw notFound(`${fund.code} belongs to another administrator`);
  return [fund];
}

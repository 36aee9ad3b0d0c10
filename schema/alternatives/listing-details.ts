import type { Day } from '../../src/calendar/day.js';
import type { Decimal } from '../../src/math/decimal.js';
import { Always, Input, Maybe, Output } from '../decorators.js';
import { resultUnion } from '../refusal.js';
import { DateScalar, DecimalScalar } from '../scalars.js';

@Output('ListingDetails', "What B3's files do not say of a listing.")
@Input('ListingDetailsInput', "What B3's files do not say of a listing. It replaces all the earlier details.")
export class ListingDetailsType {
  @Always(() => String, 'Its ticker.') listing!: string;
  @Maybe(() => DateScalar, 'The first day that they hold. Default: always.') effectiveFrom?: Day | null;
  @Maybe(() => String, 'The code of what a BDR, right, warrant or receipt stands for.') underlying?:
    string | null;
  @Maybe(
    () => DecimalScalar,
    'Units of the underlying for one of these: 0.05 when twenty BDRs make a share. For a right or receipt, 1 if left out.',
  )
  underlyingPerUnit?: Decimal | null;
  @Maybe(() => DecimalScalar, 'Reais paid to subscribe one unit of the underlying.') strike?: Decimal | null;
  @Maybe(() => DateScalar, 'The last day to subscribe.') expiry?: Day | null;
  @Maybe(() => DecimalScalar, 'Shares before the issue, for dilution.') sharesBefore?: Decimal | null;
  @Maybe(() => DecimalScalar, 'Shares in the issue, for dilution.') sharesIssued?: Decimal | null;
  @Maybe(() => String, 'The key of the index that an ETF follows, such as IBOV.') index?: string | null;
  @Maybe(() => String, "That index's currency, if not reais.") indexCurrency?: string | null;
  @Maybe(() => String, "A listed fund's CNPJ, under which its quotas are looked for.") cnpj?: string | null;
  @Maybe(() => Boolean, "Whether a policy may pass over the exchange's price. Default: false.")
  thinlyTraded?: boolean | null;
}

export const ListingDetailsResult = resultUnion('ListingDetailsResult', ListingDetailsType, 'ListingDetails');

import type { Day } from '../../calendar/day.js';
import type { Fund } from '../../funds/fund.js';
import type { Portfolio } from '../../funds/performance/portfolio.js';
import { valuationRequest } from '../../funds/valuation-request.js';
import { isPriced, valueFund } from '../../funds/valuation.js';
import type { Snapshot } from '../../market/snapshot.js';
import { Decimal } from '../../math/decimal.js';
import { invalidInput, notFound, Refusal } from '../../math/refusal.js';
import { publishedBookDay } from '../../store/books/published-books.js';
import { toBalances } from '../../store/queries/holdings.js';
import { publicationOf, publishedLines, type Publication } from '../../store/queries/publications.js';
import { publishedPrice } from '../../store/queries/published-prices.js';
import type { View } from '../../store/view.js';

export async function publishedPortfolio(view: View, publication: Publication): Promise<Portfolio> {
  const { id, date, holdingsDate } = publication;
  const [stored, books] = await Promise.all([view.load(publishedLines, id), view.load(publishedBookDay, id)]);
  const lines = await Promise.all(
    stored.map(async ({ priceId, ...line }) => ({
      ...line,
      price: await view.load(publishedPrice, priceId),
    })),
  );
  const [nav, quota] = [new Decimal(publication.nav), new Decimal(publication.quota)];
  return { ...toBalances(publication), date, holdingsDate, isPublished: true, nav, quota, lines, books };
}

function valuedPortfolio(market: Snapshot, fund: Fund, date: Day): Portfolio | Refusal {
  const request = valuationRequest(market, fund, date);
  if (!request) return notFound(`${fund.code} has no holdings on or before ${date}`);
  const { nav, quota, positions, unpriced } = valueFund(market, request);
  if (!nav) {
    const reasons = unpriced.map(({ code, reason }) => `${code}: ${reason}`);
    return new Refusal(
      'UNPRICED_POSITIONS',
      `${fund.code} has no NAV on ${date}: ${reasons[0] ?? ''}`,
      reasons,
    );
  }
  if (!quota) return invalidInput(`${date} is not a business day`);
  const { holdings, books } = request;
  const lines = positions.filter(isPriced);
  return {
    ...holdings,
    date,
    holdingsDate: holdings.date,
    isPublished: false,
    nav,
    quota,
    lines,
    books: books?.day,
  };
}

/** The day as it was published or, if it was not, as it is valued now. Else why there is none. */
export async function portfolioOn(view: View, fund: Fund, date: Day): Promise<Portfolio | Refusal> {
  const publication = await view.load(publicationOf, { fundId: fund.id, date });
  return publication
    ? publishedPortfolio(view, publication)
    : view.evaluate((market) => valuedPortfolio(market, fund, date));
}

export async function requirePortfolio(view: View, fund: Fund, date: Day): Promise<Portfolio> {
  const portfolio = await portfolioOn(view, fund, date);
  if (portfolio instanceof Refusal) throw portfolio;
  return portfolio;
}

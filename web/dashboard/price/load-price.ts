import {
  HeldPriceDocument,
  MarketPriceDocument,
  type ExplainedResultFragment,
  type QuotaBasis,
} from '../../generated/api';
import { request } from '../api/client';
import { lotKey, valuationIn, type FundDay } from '../fund/fund-day';

export interface PriceRequest {
  instrument: string;
  date: string;
  administrator: string | undefined;
  basis: QuotaBasis;
}

export interface Holder extends FundDay {
  lot: string | undefined;
}

export interface FoundPrice {
  price: ExplainedResultFragment | undefined;
  /** What prices the same instrument on other days and under other policies. */
  asked: PriceRequest;
  /** Set when the price is that of the fund's position. */
  heldBy?: Holder & { name: string };
}

export function lineOf<Line extends { lot: Parameters<typeof lotKey>[0] }>(
  lines: readonly Line[],
  lot: string | undefined,
): Line | undefined {
  return lines.find((line) => lotKey(line.lot) === lot) ?? (lot === undefined ? lines[0] : undefined);
}

/** The price of a fund's position if it has one, and otherwise the policy's price of the instrument. */
export async function loadPrice(
  asked: PriceRequest,
  holder: Holder | undefined,
  signal: AbortSignal,
): Promise<FoundPrice> {
  if (holder) {
    const { lot, ...day } = holder;
    const { fund } = await request(HeldPriceDocument, { ...day, instrument: asked.instrument }, { signal });
    if (fund) {
      asked = { ...asked, administrator: fund.administrator.code, basis: fund.basis };
      const line = lineOf(valuationIn(fund)?.positions.nodes ?? [], lot);
      if (line) return { price: line.price, asked, heldBy: { ...holder, name: fund.name } };
    }
  }
  return { price: (await request(MarketPriceDocument, asked, { signal })).prices[0], asked };
}

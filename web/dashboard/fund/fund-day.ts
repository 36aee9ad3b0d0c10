import { href } from '../shell/route';

/** A fund on a day: one published version, or as valued now. */
export interface FundDay {
  code: string;
  date: string;
  version: number | undefined;
  isLive: boolean;
}

/** A link to a published price names its version, so that it shows the same after a restatement. */
export function priceLink(
  { code, date, version }: Omit<FundDay, 'isLive'>,
  instrument: string,
  lot?: string,
): string {
  return href(['prices', instrument], { date, fund: code, version, lot });
}

/** Tells apart the lines of one instrument. */
export function lotKey(
  lot: { purchaseDate: string; purchasePrice: string; heldToMaturity: boolean } | null,
): string | undefined {
  return lot ? `${lot.purchaseDate}_${lot.purchasePrice}${lot.heldToMaturity ? '_held' : ''}` : undefined;
}

/** The one of the two that an operation's `$isLive` selected. */
export function valuationIn<Valuation>(
  fund: { quota?: { valuation: Valuation } | null; valuation?: Valuation | null } | null,
): Valuation | undefined {
  return fund?.quota?.valuation ?? fund?.valuation ?? undefined;
}

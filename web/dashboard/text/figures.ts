import { Decimal as Base } from 'decimal.js';

/** Wide enough for the API's 18 + 30 digits. */
export const Decimal = Base.clone({ precision: 60 });
export type Decimal = Base;

export function sum(values: readonly string[]): string {
  return values.reduce((total, value) => total.plus(value), new Decimal(0)).toFixed();
}

export function percentOf(part: string | null, whole: string | null | undefined): string | undefined {
  if (part === null || whole == null || new Decimal(whole).isZero()) return undefined;
  return new Decimal(part).times(100).div(whole).toFixed(12);
}

export function percentChange(from: string | undefined, to: string | undefined): string | undefined {
  if (from === undefined || to === undefined) return undefined;
  return percentOf(new Decimal(to).minus(from).toFixed(), new Decimal(from).abs().toFixed());
}

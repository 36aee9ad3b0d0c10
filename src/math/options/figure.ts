import { Decimal } from '../decimal.js';

/** A model's double as a decimal, less the digits that are only noise. */
export function modelFigure(value: number): Decimal {
  return new Decimal(Math.abs(value) < 1e-5 ? value.toFixed(20) : value.toPrecision(15)).plus(0);
}

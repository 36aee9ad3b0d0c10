import { checkFigure, type ObservationField, type ObservationRecord } from '../market/observation.js';
import type { Decimal } from '../math/decimal.js';

/** A record's figures from the cells that had a value, each checked against its field. */
export function figuresOf(
  values: Partial<Record<ObservationField, Decimal | undefined>>,
): ObservationRecord['figures'] {
  const figures: ObservationRecord['figures'] = {};
  for (const [field, value] of Object.entries(values) as [ObservationField, Decimal | undefined][]) {
    if (value === undefined) continue;
    checkFigure(field, value);
    figures[field] = value.toFixed();
  }
  return figures;
}

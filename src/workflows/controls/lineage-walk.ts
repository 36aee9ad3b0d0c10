import type { Observation } from '../../market/observation.js';
import type { Lineage } from '../../policy/price.js';

export interface LineageNode {
  /** From the price down, such as ["underlying PETR4", "curve PRE"]. Empty for the price itself. */
  through: readonly string[];
  lineage: Lineage;
}

/** A lineage and those of its curves and parts, at any depth. */
export function lineageNodes(lineage: Lineage, through: readonly string[] = []): LineageNode[] {
  return [
    { through, lineage },
    ...lineage.curves.flatMap((curve) => lineageNodes(curve.lineage, [...through, `curve ${curve.code}`])),
    ...lineage.parts.flatMap(({ role, price, lineage: own }) =>
      lineageNodes(own, [...through, `${role} ${price.instrument.code}`]),
    ),
  ];
}

export function describeFigure({ source, key, field, date, period, qualifier }: Observation): string {
  return [source, key, qualifier, field, period && `for ${period}`, `of ${date}`].filter(Boolean).join(' ');
}

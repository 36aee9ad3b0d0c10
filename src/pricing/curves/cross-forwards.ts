import { z } from 'zod';
import { notApplicable } from '../../market/unavailable.js';
import { round } from '../../math/decimal.js';
import { defineCurveMethod } from './curve-method.js';

export const crossForwards = defineCurveMethod({
  code: 'cross-forwards',
  description:
    "A currency's forward prices in reais: its forward parities, in dollars for one unit, times the dollar's forwards.",
  parameters: z.strictObject({}),
  build(code, { curve, trace }) {
    const currency = /^FX-([A-Z]{3})$/.exec(code)?.[1];
    if (!currency || currency === 'USD')
      throw notApplicable('it is for FX- and a currency other than the dollar');
    const [parity, dollar] = [curve(`PARITY-${currency}`), curve('FX-USD')];
    const days = new Set([...parity.vertices, ...dollar.vertices].map(({ date }) => date));
    const vertices = [...days].sort().map((date) => {
      const rate = round(parity.rate(date).times(dollar.rate(date)), 10);
      trace?.step(date, `R10(${parity.rate(date).toFixed()} × ${dollar.rate(date).toFixed()})`, rate);
      return { date, rate };
    });
    return { source: 'MODEL', convention: 'PRICE', interpolation: 'LINEAR', vertices };
  },
});

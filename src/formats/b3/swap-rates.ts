import { addDays } from '../../calendar/day.js';
import { parseCode } from '../../instruments/identifiers.js';
import type { ObservationRecord } from '../../market/observation.js';
import { Decimal } from '../../math/decimal.js';
import { figuresOf } from '../figures.js';
import type { Format } from '../format.js';
import { recordsByLine } from '../input/each-line.js';
import { columns, dayAt, digitsAt } from './cotahist-record.js';
import { checkWidth, signedAt } from './fixed-width.js';

const RECORD_LENGTH = 72;
const codes = (list: string): Set<string> => new Set(list.trim().split(/\s+/));

const RATE_CURVES = codes(`
  PRE APR SLP DIC DPL DIM DGL TP TR TFP TJP CYI SLT TPR TLF TLB TIC TIM TCA
  DOL DOC ACC DCO DCL DP LIB ECC EUC SDE YCC YCL YCS SYD SAU SCA SGP SMX`);
/** Forward exchange rates, parities, indexes and commodities. */
const PRICE_CURVES = codes(`
  PTX EUR JPY ARB RDA RDC RFS RLI RPL RPM RRA RYN RYR RZE
  ARS AUD CAD CHF CLP CNH CNY DEU DYE GBP MXN NOK NZD RUB SEK TRY ZAR
  INP SBP BRP BRA BVA CMO FIN GOV MLA MOB SMA SUS FTS HAN MIC SEN IAP IAS ICS IPC IPR IPS ITC
  ACF SAB SAC SAM SFI SJC WTI`);

/** The file does not say what a value is. One of a curve not listed here is kept as a LEVEL, which builds no curve. */
function fieldOf(curve: string): 'RATE' | 'PRICE' | 'LEVEL' {
  // The numbered ones are the yields of federal bonds.
  if (RATE_CURVES.has(curve) || /^\d+$/.test(curve)) return 'RATE';
  return PRICE_CURVES.has(curve) ? 'PRICE' : 'LEVEL';
}

function vertexOf(text: string, line: number): ObservationRecord | undefined {
  checkWidth(text, RECORD_LENGTH);
  const curve = parseCode(columns(text, 22, 26), 'curve');
  const [date, value, field] = [dayAt(text, 12), signedAt(text, 52, 66, 7), fieldOf(curve)];
  if (field === 'PRICE' && value.isZero()) return undefined;
  return {
    source: 'B3',
    key: `CURVE-${curve}`,
    date,
    period: addDays(date, Number(digitsAt(text, 42, 46))),
    qualifier: '',
    figures: figuresOf({ [field]: value, TERM: new Decimal(digitsAt(text, 47, 51)) }),
    line,
  };
}

export const swapRates: Format = {
  code: 'b3-swap-rates',
  description: "B3's reference curves (TaxaSwap.txt, or TSyymmdd.ex_)",
  detect: ({ text }) => /^\d{19}[A-Z]\w.{20}\d{10}[+-]\d{14}[A-Z]/.test(text.trimStart()),
  read: (file) => recordsByLine(file, vertexOf),
};

import type { Decimal } from '../../math/decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { normalizeCode, parseCode, parseText } from '../identifiers.js';
import type { ContractSpecification, ExpiryRule, FutureQuotation, PointUnit } from './contracts.js';
import { positive } from './option-input.js';

/** A futures contract as a person gives it: see `ContractSpecification`. */
export interface ContractInput {
  code: string;
  name: string;
  pointValue: Decimal;
  expiryRule: ExpiryRule;
  quotation?: FutureQuotation | null | undefined;
  pointUnit?: PointUnit | null | undefined;
  curve?: string | null | undefined;
  spot?: string | null | undefined;
  quoteSize?: Decimal | null | undefined;
}

/** Checks a contract, from the API or a spreadsheet, and gives it as it is stored. */
export function contractSpecification(input: ContractInput): [code: string, ContractSpecification] {
  const { expiryRule, curve, spot, quoteSize } = input;
  const code = normalizeCode(input.code);
  const quotation = input.quotation ?? 'PRICE';
  if (!/^[A-Z][A-Z0-9]{2,4}$/.test(code))
    throw invalidInput(
      `a contract's code is the 3 to 5 letters or digits before the month, such as OZ1; got ${quoted(input.code)}`,
    );
  if (curve != null && spot != null) throw invalidInput('give a curve or a spot, not both');
  if (quotation !== 'PRICE' && (spot != null || quoteSize))
    throw invalidInput('a contract that is quoted as a rate takes no spot or quote size');
  return [
    code,
    {
      name: parseText(input.name, "contract's name"),
      quotation,
      pointValue: positive(input.pointValue, 'point value'),
      pointUnit: input.pointUnit ?? 'BRL',
      expiryRule,
      ...(curve != null && { curve: parseCode(curve, 'curve') }),
      ...(spot != null && { spot: parseCode(spot, 'spot') }),
      ...(quoteSize && { quoteSize: positive(quoteSize, 'quote size') }),
    },
  ];
}

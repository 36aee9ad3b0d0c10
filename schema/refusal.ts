import { createUnionType, type ClassType } from 'type-graphql';
import type { RefusalCode } from '../src/math/refusal.js';
import { Always, defineEnum, Output } from './decorators.js';

export const RefusalCodeEnum = defineEnum<RefusalCode>('RefusalCode', 'Why a request was refused.', {
  INVALID_INPUT: 'A value cannot be right.',
  NOT_FOUND: 'Something it names does not exist.',
  CONFLICT: 'It contradicts what is already recorded.',
  UNREADABLE_FILE: 'The file is cut off, damaged or of no known format.',
  UNPRICED_POSITIONS: 'Some positions have no price.',
  CHECKS_FAILED: 'A check before publication failed.',
});

@Output('Refusal', 'An expected "no". Nothing was written.')
export class RefusalType {
  @Always(() => RefusalCodeEnum, 'The kind of cause.') errorCode!: RefusalCode;
  @Always(() => String, 'Names the cause and what to do about it.') message!: string;
  @Always(() => [String], 'One entry for each bad line, input or position.') details!: readonly string[];
}

/** The result of a mutation: what it made, or a refusal. */
export function resultUnion(name: string, success: ClassType, successName: string): object {
  return createUnionType({
    name,
    description: `The ${successName}, or why there is none.`,
    types: () => [success, RefusalType] as const,
    resolveType: (value: object) => ('errorCode' in value ? 'Refusal' : successName),
  });
}

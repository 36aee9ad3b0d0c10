import {
  getNullableType,
  getVariableValues,
  GraphQLError,
  isListType,
  Kind,
  Lexer,
  Source,
  TokenKind,
  type DocumentNode,
  type FragmentDefinitionNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionSetNode,
  type Token,
} from 'graphql';
// Its ESM build would load a second copy of graphql.
import { getComplexity, type ComplexityEstimator } from 'graphql-query-complexity/cjs';
import { overLimit } from './limits.js';

export const MAX_DEPTH = 25;
export const MAX_ALIASES = 1000;
const MAX_NAMES = 10_000;
/** Validation compares each pair of selections that share a name. */
const MAX_REPEATS = 2000;
const MAX_NESTING = 100;
const MAX_TOKENS = 1_000_000;
const MAX_EXPANDED_SELECTIONS = 50_000;
const UNPAGED_LIST_SIZE = 2;

const OPENING = new Set([TokenKind.BRACE_L, TokenKind.BRACKET_L, TokenKind.PAREN_L]);
const CLOSING = new Set([TokenKind.BRACE_R, TokenKind.BRACKET_R, TokenKind.PAREN_R]);

/** Up to the first syntax error, which is the parser's to report. */
function* tokensOf(query: string): Iterable<Token> {
  const lexer = new Lexer(new Source(query));
  try {
    while (lexer.advance().kind !== TokenKind.EOF) yield lexer.token;
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
  }
}

/** In one pass over the text, refuses what would be slow to parse or to validate. */
export function checkQueryText(query: string): void {
  const repeats = new Map<string, number>();
  let [tokens, nesting, parentheses, aliases, names] = [0, 0, 0, 0, 0];
  for (const { kind, value } of tokensOf(query)) {
    if (++tokens > MAX_TOKENS)
      throw overLimit(`a query may have up to ${MAX_TOKENS} words and signs: send long lists as variables`);
    if (OPENING.has(kind) && ++nesting > MAX_NESTING)
      throw overLimit(`the query is nested too deep: the limit on depth is ${MAX_DEPTH}`);
    if (CLOSING.has(kind)) nesting--;
    if (kind === TokenKind.PAREN_L) parentheses++;
    if (kind === TokenKind.PAREN_R) parentheses--;
    if (parentheses > 0) continue;
    if (kind === TokenKind.COLON && ++aliases > MAX_ALIASES)
      throw overLimit(`a query may have up to ${MAX_ALIASES} aliases`);
    if (kind !== TokenKind.NAME) continue;
    const count = (repeats.get(value) ?? 0) + 1;
    repeats.set(value, count);
    if (++names > MAX_NAMES || count > MAX_REPEATS)
      throw overLimit(`a query may name up to ${MAX_NAMES} fields, and any one up to ${MAX_REPEATS} times`);
  }
}

function depthOf(operation: OperationDefinitionNode, fragments: readonly FragmentDefinitionNode[]): number {
  const bodies = new Map(fragments.map(({ name, selectionSet }) => [name.value, selectionSet]));
  const known = new Map<SelectionSetNode, number>();
  function depth(set: SelectionSetNode | undefined): number {
    if (!set) return 0;
    const deepest =
      known.get(set) ??
      Math.max(
        ...set.selections.map((selection) =>
          selection.kind === Kind.FRAGMENT_SPREAD
            ? depth(bodies.get(selection.name.value))
            : depth(selection.selectionSet) + (selection.kind === Kind.FIELD ? 1 : 0),
        ),
      );
    known.set(set, deepest);
    return deepest;
  }
  return depth(operation.selectionSet);
}

/** A field costs 1, plus what it selects times its page size, or times the length of the list that it is given. */
const costOf: ComplexityEstimator = ({ field, type, args, childComplexity }) => {
  const { first } = args as { first?: number };
  if (typeof first === 'number') return 1 + Math.max(first, 1) * childComplexity;
  const isPaged = field.name === 'nodes' || type.name.startsWith('__');
  if (isPaged || !isListType(getNullableType(field.type))) return 1 + childComplexity;
  const lengths = Object.values(args).map((value) => (Array.isArray(value) ? value.length : 0));
  return 1 + Math.max(UNPAGED_LIST_SIZE, ...lengths) * childComplexity;
};

/** Refuses a valid operation that is too deep or too costly. */
export function checkOperation(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: Record<string, unknown>,
  mostCost: number,
): void {
  const fragments = document.definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  const depth = depthOf(operation, fragments);
  if (depth > MAX_DEPTH) throw overLimit(`the query has a depth of ${depth}, and the limit is ${MAX_DEPTH}`);
  let cost: number;
  try {
    cost = getComplexity({
      schema,
      query: { kind: Kind.DOCUMENT, definitions: [operation, ...fragments] },
      variables,
      estimators: [costOf],
      maxQueryNodes: MAX_EXPANDED_SELECTIONS,
    });
  } catch (error) {
    // Bad variables stop the execution too, which lists them all.
    if (getVariableValues(schema, operation.variableDefinitions ?? [], variables, { maxErrors: 1 }).errors)
      return;
    throw error instanceof GraphQLError ? overLimit(error.message) : error;
  }
  if (cost > mostCost)
    throw overLimit(`the query has a cost of ${cost}, and the limit is ${mostCost}: ask for smaller pages`);
}

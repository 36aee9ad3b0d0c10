import { GraphQLError } from 'graphql';
import type { Fund } from '../../src/funds/fund.js';
import { normalizeCode } from '../../src/instruments/identifiers.js';
import { invalidInput, notFound, quoted } from '../../src/math/refusal.js';
import { DEFAULT_ADMINISTRATOR } from '../../src/policy/administrator.js';
import { fundByCode, fundById, fundsInScope, noSuchFund } from '../../src/store/queries/funds.js';
import type { View } from '../../src/store/view.js';
import { covers, NEEDS_UNSCOPED, type TokenScope } from '../../src/workflows/access/scope.js';

export function forbidden(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'FORBIDDEN', http: { status: 403 } } });
}

/**
 * What the caller's token reaches. Whatever it does not reach is answered as if it did not exist.
 * The guard (guard.ts) applies this to every field; a resolver needs it only to count, to page, or to look up by id.
 */
export class Access {
  constructor(
    readonly scope: TokenScope | undefined,
    private readonly view: () => Promise<View>,
  ) {}

  get isUnscoped(): boolean {
    return this.scope === undefined;
  }

  /** For what all administrators share, such as market data. */
  requireUnscoped(): void {
    if (this.scope) throw forbidden(NEEDS_UNSCOPED);
  }

  seesFund(fund: Pick<Fund, 'code' | 'administrator'>): boolean {
    return covers(this.scope, fund);
  }

  async seesFundId(id: number): Promise<boolean> {
    if (!this.scope) return true;
    const fund = await (await this.view()).load(fundById, id);
    return fund !== undefined && this.seesFund(fund);
  }

  /** By code or CNPJ. */
  async fund(code: string): Promise<Fund | undefined> {
    const fund = await (await this.view()).load(fundByCode, code);
    return fund && this.seesFund(fund) ? fund : undefined;
  }

  async requireFund(code: string): Promise<Fund> {
    const fund = await this.fund(code);
    if (!fund) throw noSuchFund(code);
    return fund;
  }

  /** Every fund that it reaches, in order of code. */
  async funds(): Promise<readonly Fund[]> {
    return (await this.view()).load(fundsInScope, this.scope ?? null);
  }

  /** For a statement's `($1::bigint[] IS NULL OR fund_id = ANY($1))`. Null means all. */
  async fundIds(): Promise<number[] | null> {
    return this.scope ? (await this.funds()).map(({ id }) => id) : null;
  }

  /** The items whose fund it reaches. */
  async filter<T>(items: readonly T[], fundIdOf: (item: T) => number): Promise<readonly T[]> {
    if (!this.scope) return items;
    const ids = new Set(await this.fundIds());
    return items.filter((item) => ids.has(fundIdOf(item)));
  }

  /** Whether it may see the administrator's name, policy and prices, as a token for one of its funds may. */
  async seesAdministrator(code: string): Promise<boolean> {
    return !this.scope || (await this.administrators()).includes(normalizeCode(code));
  }

  /** Whether it reaches all of the administrator: its committee, its close, its reports. */
  coversAdministrator(code: string): boolean {
    return !this.scope || this.scope.administrator === normalizeCode(code);
  }

  /** The code of the administrator named, or else of the caller's own. Enough to read prices under it. */
  async administrator(code?: string | null): Promise<string> {
    if (code != null) {
      if (await this.seesAdministrator(code)) return normalizeCode(code);
      throw notFound(`there is no administrator ${quoted(code)}`);
    }
    const [only, ...others] = this.scope ? await this.administrators() : [DEFAULT_ADMINISTRATOR];
    if (only === undefined || others.length > 0)
      throw invalidInput("name the administrator: this token's funds do not share one");
    return only;
  }

  /** Like `administrator`, for what concerns all its funds, and so refused to a token for only some. */
  async wholeAdministrator(code?: string | null): Promise<string> {
    if (this.scope?.funds) throw forbidden('this needs a token for the whole administrator');
    return this.administrator(code);
  }

  /** Those that a scoped token sees. */
  async administrators(): Promise<readonly string[]> {
    if (this.scope?.administrator !== undefined) return [this.scope.administrator];
    return [...new Set((await this.funds()).map(({ administrator }) => administrator))];
  }
}

import { Ctx, Resolver } from 'type-graphql';
import { AuditConnection, type AuditEntryType } from '../../schema/committee/committee.js';
import type { Connection } from '../../schema/connection.js';
import { DateTimeScalar } from '../../schema/scalars.js';
import { auditEntries, countAuditEntries } from '../../src/store/committee/audit-log.js';
import { isWholeNumber } from '../../src/math/parse-decimal.js';
import type { Context } from '../context.js';
import { Read, Takes } from '../decorators.js';
import { After, Cursors, First, page } from '../paging.js';

const AUDIT_CURSORS = new Cursors('audit', isWholeNumber);

@Resolver()
export class AuditLogResolver {
  @Read(() => AuditConnection, 'Who did what, newest first. It needs a token that is not scoped.')
  async auditLog(
    @Ctx() context: Context,
    @Takes('author', () => String, "Only this token's writes.") author: string | null | undefined,
    @Takes('action', () => String, 'Only this action.') action: string | null | undefined,
    @Takes('since', () => DateTimeScalar, 'Only from this instant on.') since: Date | null | undefined,
    @Takes('until', () => DateTimeScalar, 'Only up to this instant.') until: Date | null | undefined,
    @First() first: number,
    @After() after?: string | null,
  ): Promise<Connection<AuditEntryType>> {
    const [view, filter] = [await context.view(), { author, action, since, until }];
    const before = Number(AUDIT_CURSORS.decode(after) ?? Infinity);
    return page(
      first,
      async (limit) =>
        (await auditEntries(view, filter, before, limit)).map((entry) => ({
          ...entry,
          detail: JSON.stringify(entry.detail),
        })),
      ({ id }) => AUDIT_CURSORS.encode(id),
      () => countAuditEntries(view, filter),
    );
  }
}

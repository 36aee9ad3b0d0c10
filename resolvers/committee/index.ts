import { AuditLogResolver } from './audit-log.js';
import { DecisionResolver } from './decisions.js';
import { MeetingResolver } from './meetings.js';

export const COMMITTEE_RESOLVERS = [AuditLogResolver, DecisionResolver, MeetingResolver] as const;

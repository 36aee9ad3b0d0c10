import { ComparisonResolver } from './comparison.js';
import { ExceptionResolver } from './exceptions.js';
import { ReportResolver } from './reports.js';

export const CONTROL_RESOLVERS = [ComparisonResolver, ExceptionResolver, ReportResolver] as const;

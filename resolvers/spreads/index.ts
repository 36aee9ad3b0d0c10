import { DefaultResolver } from './defaults.js';
import { IssuerResolver } from './issuers.js';
import { ScorecardResolver } from './scorecards.js';

export const SPREAD_RESOLVERS = [IssuerResolver, ScorecardResolver, DefaultResolver] as const;

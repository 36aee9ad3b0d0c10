import { CloseResolver, HoldResolver } from './closes.js';
import { CorrectionResolver } from './corrections.js';

export const CLOSE_RESOLVERS = [CloseResolver, HoldResolver, CorrectionResolver] as const;

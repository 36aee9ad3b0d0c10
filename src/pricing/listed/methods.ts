import { administratorQuota } from './administrator-quota.js';
import { bidAskMid } from './bid-ask-mid.js';
import { close } from './close.js';
import { indexMove } from './index-move.js';
import { lastClose } from './last-close.js';
import { referencePrice } from './reference-price.js';
import { rightAsCall, rightIntrinsic } from './rights.js';
import { underlyingPrice } from './underlying-price.js';

export const LISTED_METHODS = [
  close,
  lastClose,
  administratorQuota,
  referencePrice,
  bidAskMid,
  indexMove,
  underlyingPrice,
  rightAsCall,
  rightIntrinsic,
];

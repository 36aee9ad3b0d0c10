import { STORE_AREAS } from '../areas.js';
import { FundRow, HoldingsRow, PositionRow } from './funds.js';
import {
  CalendarExceptionRow,
  ImportRow,
  ImportSourceRow,
  InstrumentRow,
  ObservationRow,
  PriceSourceRow,
  RawChunkRow,
  ReferenceFactRow,
} from './market.js';
import { DecisionRow } from './governance.js';
import { PublicationRow, PublishedPriceRow } from './publications.js';
import { RevisionRow, TokenRow } from './system.js';

export const ENTITIES = [
  CalendarExceptionRow,
  DecisionRow,
  FundRow,
  HoldingsRow,
  ImportRow,
  ImportSourceRow,
  InstrumentRow,
  ObservationRow,
  PositionRow,
  PriceSourceRow,
  PublicationRow,
  PublishedPriceRow,
  RawChunkRow,
  ReferenceFactRow,
  RevisionRow,
  TokenRow,
  ...STORE_AREAS.flatMap(({ entities }) => entities),
];

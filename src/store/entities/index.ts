import { FundRow, HoldingsRow, PositionRow } from './funds.js';
import {
  CalendarExceptionRow,
  ImportRow,
  InstrumentRow,
  ObservationRow,
  PriceSourceRow,
  RawChunkRow,
} from './market.js';
import { PublicationRow, PublishedPriceRow } from './publications.js';
import { RevisionRow, TokenRow } from './system.js';

export const ENTITIES = [
  CalendarExceptionRow,
  FundRow,
  HoldingsRow,
  ImportRow,
  InstrumentRow,
  ObservationRow,
  PositionRow,
  PriceSourceRow,
  PublicationRow,
  PublishedPriceRow,
  RawChunkRow,
  RevisionRow,
  TokenRow,
];

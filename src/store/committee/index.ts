import type { StoreArea } from '../area.js';
import { AttachmentRow, MeetingRow, OutcomeRow, VoteRow } from './entities.js';

export const COMMITTEE_STORE: StoreArea = {
  entities: [AttachmentRow, MeetingRow, OutcomeRow, VoteRow],
  datasets: [],
};

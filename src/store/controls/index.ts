import { ACKNOWLEDGEMENTS } from '../../funds/checks/acknowledgement.js';
import { DELIVERIES } from '../../funds/checks/sources.js';
import { fetchedBy, type StoreArea } from '../area.js';
import { AcknowledgementRow, acknowledgementsOn } from './acknowledgements.js';
import { deliveries } from './deliveries.js';

export const CONTROL_STORE: StoreArea = {
  entities: [AcknowledgementRow],
  datasets: [fetchedBy(ACKNOWLEDGEMENTS, acknowledgementsOn), fetchedBy(DELIVERIES, deliveries)],
};

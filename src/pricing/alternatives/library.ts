export {
  appraisalOf,
  type Appraisal,
  type AppraisalInput,
} from '../../instruments/alternatives/appraisal.js';
export { appraisalDuties, type AppraisalDuty } from '../../instruments/alternatives/appraisal-duties.js';
export { appraisedValue } from './appraised-value.js';

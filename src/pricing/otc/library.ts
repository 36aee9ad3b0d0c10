export { forwardTerms, type ForwardTerms } from '../../instruments/otc/forward.js';
export { loanTerms, type LoanTerms } from '../../instruments/otc/loan.js';
export { noteTerms, type NoteTerms } from '../../instruments/otc/note.js';
export { swapTerms, type SwapTerms } from '../../instruments/otc/swap.js';

import { LAST_YEAR, yearOf, type Day } from '../../calendar/day.js';
import { amortizationProblem, datesProblem, orderProblem } from './amortizations.js';
import { CREDIT_KINDS, type CreditKind } from './kinds.js';
import { isFloating, type CreditContract, type Dates } from './terms.js';

type Problem = string | false | undefined;

const MAY_BE_PERPETUAL: readonly CreditKind[] = ['DEBENTURE', 'LF', 'LFS', 'LFSN', 'LFSC'];

const written = (dates: Dates = []): readonly Day[] => ('first' in dates ? [dates.first] : dates);

function lifeProblems({ kind, index, startDate, maturity, interestDates = [] }: CreditContract): Problem[] {
  if (maturity !== null) {
    return [
      maturity <= startDate && `the maturity ${maturity} must come after the start date ${startDate}`,
      yearOf(maturity) >= LAST_YEAR && `the maturity must be before ${LAST_YEAR}: register it as perpetual`,
    ];
  }
  return [
    !MAY_BE_PERPETUAL.includes(kind) && `only ${MAY_BE_PERPETUAL.join(', ')} can be perpetual`,
    index !== 'NONE' &&
      !('first' in interestDates) &&
      'a perpetual needs an interestRule, since no list of dates is long enough',
  ];
}

function indexProblems(contract: CreditContract): Problem[] {
  const {
    index,
    currency,
    initialFixing,
    anniversary,
    dayCount,
    compounding,
    rateSteps = [],
    buyBacks = [],
  } = contract;
  const rates = [contract, ...rateSteps, ...buyBacks];
  const isCurrency = index === 'CURRENCY';
  const turnsMonthly = !isFloating(index) && !['FIXED', 'NONE', 'CURRENCY'].includes(index);
  return [
    !isFloating(index) &&
      rates.some(({ indexPercent = '100' }) => indexPercent !== '100') &&
      `only CDI and SELIC take a percentage, and the index is ${index}`,
    index === 'NONE' &&
      rates.some(({ rate = '0' }) => rate !== '0') &&
      'a paper with a rate and no index is FIXED, not NONE',
    isCurrency && !currency && 'the index CURRENCY needs a currency',
    isCurrency &&
      !(dayCount && compounding) &&
      'the index CURRENCY needs its dayCount and compounding, since contracts differ',
    !isCurrency &&
      (currency ?? initialFixing) !== undefined &&
      'only the index CURRENCY takes a currency or an initialFixing',
    !turnsMonthly && anniversary !== undefined && 'only a monthly index or TR has an anniversary',
  ];
}

function scheduleProblems(contract: CreditContract): Problem[] {
  const {
    capitalizationDates = [],
    rateSteps = [],
    prepayments = [],
    buyBacks = [],
    maturity,
    startDate,
  } = contract;
  const buyBackDays = buyBacks.map(({ from }) => from);
  return [
    datesProblem(written(contract.interestDates), 'interest dates', contract),
    datesProblem(capitalizationDates, 'capitalisation dates', contract),
    capitalizationDates.at(-1) === maturity && 'interest cannot be capitalised at maturity',
    amortizationProblem(contract),
    datesProblem(
      rateSteps.map(({ from }) => from),
      'rate steps',
      contract,
    ),
    datesProblem(
      prepayments.map(({ date }) => date),
      'prepayments',
      contract,
    ),
    prepayments.slice(0, -1).some(({ percent }) => percent === '100') &&
      'nothing is left to prepay after a prepayment of 100%',
    datesProblem(written(contract.callDates), 'call dates', contract),
    orderProblem(buyBackDays, 'buy-backs') ??
      datesProblem(
        buyBackDays.filter((day) => day !== startDate),
        'buy-backs',
        contract,
      ),
    buyBacks.some(
      ({ price, rate, indexPercent, percentOfPar }) => !price === !(rate ?? indexPercent ?? percentOfPar),
    ) && 'a buy-back needs either a price, or any of a rate, an indexPercent and a percentOfPar',
  ];
}

function kindProblems({ kind, repo, creditLink, currency, privatePlacement }: CreditContract): Problem[] {
  return [
    kind === 'REPO' && !repo && 'a REPO needs its collateral, PUBLIC or PRIVATE',
    kind !== 'REPO' && repo && 'only a REPO has collateral',
    repo?.collateral === 'PRIVATE' &&
      repo.coveredPercent !== undefined &&
      'only public collateral has a coveredPercent',
    kind === 'CLN' && !creditLink && 'a CLN needs the CDS curves of its issuer and of its reference',
    kind !== 'CLN' && creditLink && 'only a CLN has CDS curves',
    CREDIT_KINDS[kind][0] === 'DOLLAR_FEDERAL_BOND' &&
      currency !== 'USD' &&
      `an ${kind} has the index CURRENCY and the currency USD`,
    kind !== 'DEBENTURE' && privatePlacement && 'only a DEBENTURE is marked as a private placement',
  ];
}

/** Every way in which the terms contradict themselves. */
export function inconsistenciesOf(contract: CreditContract): string[] {
  return [lifeProblems, indexProblems, scheduleProblems, kindProblems]
    .flatMap((find) => find(contract))
    .filter((problem) => typeof problem === 'string');
}

const average = (values: readonly number[]): number =>
  values.reduce((total, value) => total + value, 0) / values.length;

export function sampleVariance(values: readonly number[]): number {
  const centre = average(values);
  return values.reduce((total, value) => total + (value - centre) ** 2, 0) / (values.length - 1);
}

/** The mean of the squares, each weighted `decay` times the one after it. The weights add up to 1. */
export function ewmaVariance(returns: readonly number[], decay: number): number {
  const weighted = returns.reduce((total, value) => total * decay + value ** 2, 0);
  return weighted / returns.reduce((total) => total * decay + 1, 0);
}

export interface GarchFit {
  alpha: number;
  beta: number;
  /** The variance forecast for the day after the last return. */
  next: number;
}

const MOST_PERSISTENCE = 0.9995;

/** GARCH(1,1) by maximum likelihood, with the long-run variance held at the sample's. */
export function garchVariance(returns: readonly number[]): GarchFit {
  const longRun = average(returns.map((value) => value ** 2));
  if (longRun === 0) return { alpha: 0, beta: 0, next: 0 };
  const fit = (alpha: number, beta: number): GarchFit & { misfit: number } => {
    let [variance, misfit] = [longRun, 0];
    for (const value of returns) {
      misfit += Math.log(variance) + value ** 2 / variance;
      variance = longRun * (1 - alpha - beta) + alpha * value ** 2 + beta * variance;
    }
    return { alpha, beta, next: variance, misfit };
  };
  // Grids that close in on the best point: slower than a gradient method, but it cannot diverge.
  let best = fit(0.1, 0.5);
  for (let [step, reach] = [0.05, 10]; step > 1e-7; [step, reach] = [step / 2, 3]) {
    const { alpha: centreAlpha, beta: centreBeta } = best;
    for (let i = -reach; i <= reach; i++) {
      for (let j = -reach; j <= reach; j++) {
        const [alpha, beta] = [centreAlpha + i * step, centreBeta + j * step];
        const candidate =
          alpha >= 0 && beta >= 0 && alpha + beta <= MOST_PERSISTENCE ? fit(alpha, beta) : best;
        if (candidate.misfit < best.misfit) best = candidate;
      }
    }
  }
  return best;
}

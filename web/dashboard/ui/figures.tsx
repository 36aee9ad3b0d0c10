import { format } from '../text/language';

/** A gain or a loss, by default in percent. Its sign says which, and the colour only helps. */
export function Change({
  value,
  as = format.signedPercent,
}: {
  value: string | null | undefined;
  as?: (value: string | null | undefined) => string;
}) {
  const text = as(value);
  return (
    <span className={/^[-−]/.test(text) ? 'down' : text.startsWith('+') ? 'up' : undefined}>{text}</span>
  );
}

/** Floats only place the ink. */
export function Bar({ value, most }: { value: string; most: number }) {
  const share = most > 0 ? Math.abs(Number(value)) / most : 0;
  return (
    <span className={value.startsWith('-') ? 'bar negative' : 'bar'} style={{ width: `${share * 100}%` }} />
  );
}

export function largest(values: readonly string[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(Number(value))), 0);
}

const [WIDTH, HEIGHT, MARGIN] = [96, 24, 2];

export function Sparkline({ values }: { values: readonly string[] }) {
  if (values.length < 2) return null;
  const numbers = values.map(Number);
  const [low, high] = [Math.min(...numbers), Math.max(...numbers)];
  const points = numbers.map((value, index) => {
    const height = high === low ? 0.5 : (value - low) / (high - low);
    return `${(index / (numbers.length - 1)) * WIDTH},${HEIGHT - MARGIN - height * (HEIGHT - 2 * MARGIN)}`;
  });
  return (
    <svg className="sparkline" width={WIDTH} height={HEIGHT} aria-hidden>
      <polyline points={points.join(' ')} />
    </svg>
  );
}

import { useEffect, useRef, useSyncExternalStore } from 'react';
import uPlot from 'uplot';
import { NO_FIGURE } from '../text/formats';
import { format, locale } from '../text/language';
import { TERMS } from '../text/terms';

export interface Line {
  label: string;
  /** One for each point. Floats place the ink, and the legend shows these. */
  values: readonly (string | undefined)[];
}

interface Props {
  label: string;
  /** The first is the subject, and the second what it is held against. */
  lines: readonly Line[];
  show: (value: string | undefined) => string;
  unit?: string;
}

interface Axis {
  title: string;
  places: readonly number[];
  /** What the legend calls each point. */
  names: readonly string[];
  tick: (place: number) => string;
  steps?: number[];
}

const HEIGHT = 230;
const FONT = '11px system-ui, sans-serif';
const darkScheme = matchMedia('(prefers-color-scheme: dark)');

function onSchemeChange(listener: () => void): () => void {
  darkScheme.addEventListener('change', listener);
  return () => darkScheme.removeEventListener('change', listener);
}

function optionsFor(frame: HTMLElement, axis: Axis, { lines, show, unit = '' }: Props): uPlot.Options {
  const colour = (name: string) => getComputedStyle(frame).getPropertyValue(name);
  const common = { font: FONT, stroke: colour('--muted'), ticks: { show: false } };
  // Away from the pointer, the legend shows the last point.
  const at = (index: number | null) => index ?? axis.places.length - 1;
  return {
    width: frame.clientWidth,
    height: HEIGHT,
    padding: [12, 24, 0, 0],
    scales: { x: { time: false } },
    cursor: { y: false, drag: { x: false } },
    axes: [
      {
        ...common,
        grid: { show: false },
        size: 30,
        gap: 10,
        space: 64,
        ...(axis.steps && { incrs: axis.steps }),
        values: (_, ticks) => ticks.map(axis.tick),
      },
      {
        ...common,
        grid: { stroke: colour('--line'), width: 1 },
        size: (_, texts: string[] | null) =>
          18 + 7 * Math.max(3, ...(texts ?? []).map(({ length }) => length)),
        values: (_, ticks) =>
          ticks.map((tick) => tick.toLocaleString(locale, { maximumFractionDigits: 8 }) + unit),
      },
    ],
    series: [
      { label: axis.title, value: (_plot, _value, _series, index) => axis.names[at(index)] ?? NO_FIGURE },
      ...lines.map(({ label, values }, position): uPlot.Series => {
        const stroke = colour(position === 0 ? '--accent' : '--second');
        return {
          label,
          stroke,
          width: position === 0 ? 2 : 1.5,
          dash: position === 0 ? undefined : [5, 4],
          spanGaps: true,
          points: { size: 5, fill: stroke },
          value: (_plot, _value, _series, index) => show(values[at(index)]),
        };
      }),
    ],
  };
}

export function Chart({ axis, ...props }: Props & { axis: Axis }) {
  const frame = useRef<HTMLDivElement>(null);
  const isDark = useSyncExternalStore(onSchemeChange, () => darkScheme.matches);
  // Drawn again only when what it shows changes, so that a reload does not move it under the pointer.
  const content = JSON.stringify([axis, props, isDark]);
  useEffect(() => {
    const element = frame.current;
    if (!element) return;
    const ink = props.lines.map(({ values }) =>
      values.map((value) => (value === undefined ? null : Number(value))),
    );
    const plot = new uPlot(optionsFor(element, axis, props), [[...axis.places], ...ink], element);
    const resizing = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height: HEIGHT }));
    resizing.observe(element);
    return () => {
      resizing.disconnect();
      plot.destroy();
    };
  }, [content]);
  return (
    <div className="chart">
      <div ref={frame} role="figure" aria-label={props.label} />
    </div>
  );
}

/** Days are evenly spaced, so that weekends leave no gaps. */
export function DayChart({ days, ...props }: Props & { days: readonly string[] }) {
  const axis: Axis = {
    title: TERMS.date,
    places: days.map((_, index) => index),
    names: days.map(format.day),
    tick: (place) => (days[place] === undefined ? '' : format.shortDay(days[place])),
    steps: [1, 2, 3, 5, 10, 21, 42, 63, 126, 252, 504],
  };
  return <Chart axis={axis} {...props} />;
}

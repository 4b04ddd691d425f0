import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { InsertSheet } from "../components/deliver";
import { Hint } from "../components/layout";
import { formatAmount, formatNumber, formatTick } from "../format";
import { whenShown } from "../presence";
import { chartSheet } from "../sheets/chart-sheet";
import {
  barDomain,
  colourOf,
  plottable,
  stepsOf,
  type ChartData,
  type HeatMap,
  type LineChart,
} from "./chart-data";
import { bandColours, contourLevels } from "./contour-levels";
import { moved, readingsOf, type Cursor } from "./readings";

interface Props {
  data: ChartData;
  /** Whether the numbers are not final, so that they should not go to a sheet. */
  unfinished?: boolean;
  children?: ComponentChildren;
}

export function Chart({ data, unfinished, children }: Props): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const [missing, setMissing] = useState(false);
  const [cursor, setCursor] = useState<Cursor>();
  const reading = cursor && readingsOf(data)[cursor.row]?.[cursor.column];

  function onKeyDown(event: KeyboardEvent): void {
    const next = moved(readingsOf(data), cursor, event.key);
    if (next) event.preventDefault();
    if (next || event.key === "Escape") setCursor(next);
  }

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      // A view that is put away has no width, and keeps the picture that it has.
      if (contentRect.width > 0) setWidth(Math.floor(contentRect.width));
    });
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, []);

  useEffect(() => {
    if (width === 0) return;
    let current = true;
    whenShown("light")
      .then(() => import(/* webpackChunkName: "charts" */ "./plots"))
      .then(({ draw }) => {
        if (current) holder.current?.replaceChildren(draw(data, width, reading));
        setMissing(false);
      })
      .catch(() => {
        holder.current?.replaceChildren();
        setMissing(true);
      });
    return () => void (current = false);
  }, [JSON.stringify(data), width, cursor]);

  return (
    <figure class="chart">
      <figcaption class="title-line">
        <h2>{data.title}</h2>
        <InsertSheet
          look="link"
          plan={() => chartSheet(data)}
          words={["To sheet", "Copy data"]}
          subject={data.title}
          disabled={unfinished}
        />
      </figcaption>
      <div
        class="explorer"
        role="application"
        aria-label={`${data.title}. The arrow keys read its values.`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onBlur={() => setCursor(undefined)}
        onPointerMove={() => setCursor(undefined)}
      >
        <div class="picture" ref={holder} role="img" aria-label={describe(data)} />
        {!reading && (
          <p class="hint keys" aria-hidden="true">
            Arrow keys read values
          </p>
        )}
        <output class="visually-hidden">{reading?.text}</output>
      </div>
      {missing && <Hint>The chart could not be drawn. Its data can still be taken.</Hint>}
      {data.kind === "lines" && <SeriesKey chart={data} />}
      {data.kind === "lines" &&
        data.series.some(({ points }) => points.some((point) => !plottable(data, point))) && (
          <Hint>Points at exactly zero cannot be shown on a logarithmic axis.</Hint>
        )}
      {data.kind === "heat" && <ColourKey chart={data} />}
      {data.kind === "waterfall" && barDomain(data).reduce((a, b) => a * b) > 0 && (
        <Hint>The axis does not start at zero.</Hint>
      )}
      {children}
    </figure>
  );
}

function describe(data: ChartData): string {
  if (data.kind === "heat") return `${data.title}: a heat map over spot and time to maturity.`;
  const parts =
    data.kind === "lines"
      ? data.series.map(({ name }) => `${name} against ${data.x.label}`)
      : stepsOf(data).map((step) => `${step.label} ${formatAmount(step)}`);
  return `${data.title}: ${parts.join("; ")}.`;
}

function SeriesKey({ chart }: { chart: LineChart }): VNode {
  return (
    <ul class="series-key">
      {chart.series.map((series, i) => (
        <li key={i}>
          <span
            class={series.dots ? "swatch dot" : series.dashed ? "swatch dashed" : "swatch"}
            style={{ color: colourOf(series, i) }}
          />
          {series.name}
        </li>
      ))}
    </ul>
  );
}

function ColourKey({ chart }: { chart: HeatMap }): VNode {
  const values = chart.values.flat();
  const levels = contourLevels(values);
  if (levels.length === 0) return <Hint>It is {formatNumber(values[0])} everywhere.</Hint>;
  const labelled = Math.ceil(levels.length / 5);
  return (
    <div class="colour-key" role="img" aria-label={`Contours at ${levels.join(", ")}`}>
      {bandColours(levels, values).map((colour, i) => (
        <div key={i}>
          <div class="band" style={{ background: colour }} />
          {i < levels.length && i % labelled === 0 && <span>{formatTick(levels[i])}</span>}
        </div>
      ))}
    </div>
  );
}

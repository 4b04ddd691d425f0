import type { VNode } from "preact";
import { findChoice } from "../../cells/values/choices";
import { TYPES } from "../../cells/values/names";
import { optionSpec } from "../../cells/values/options";
import { FIGURES } from "../../engine/adjustments/adjustments";
import { slicesOf, surfaceOf } from "../analyses/surface";
import { Chart } from "../charts/chart";
import type { HeatMap } from "../charts/chart-data";
import { choicesOf, SelectField } from "../components/controls";
import { InsertFormula } from "../components/deliver";
import { bind, OptionFields } from "../components/form";
import { Actions, Columns, FieldGrid, Hint } from "../components/layout";
import { LiveOutcome } from "../components/run-status";
import { callOf, vary, type Call, type Request } from "../formulas/call";
import {
  csaOf,
  methodOf,
  NO_SETTINGS,
  optionFaults,
  typedOptions,
  underCsa,
} from "../formulas/requests";
import { addedTo } from "../formulas/trade";
import { CSA_LABELS, FIGURE_NAMES } from "../labels";
import { useFields, usePane } from "../pane-context";
import { chosen, typed, type Fields } from "../state/state";
import { useRun } from "../use-run";
import { TradeSummary, useTrade } from "./use-trade";

const RANGE = [optionSpec("minSpot"), optionSpec("maxSpot")];
/** Finer than a cell's default, so that the contours are smooth. */
const RESOLUTION = { spots: "60", times: "32" };
/** The line is only drawn, and at this tolerance it is already true to a pixel. */
const BOUNDARY = { exerciseBoundary: "true", tolerance: "1e-3" };
const COMPARISONS = {
  "": "Nothing",
  ...Object.fromEntries(Object.entries(CSA_LABELS).map(([name, label]) => [name, `CSA: ${label}`])),
};

function gridCalls(request: Request, options: Fields, other: string): Call[] {
  const own = vary(request, {}, options);
  const requests = other ? [own, underCsa(own, other)] : [own];
  return requests.map((each) => callOf("FD_GRID", each));
}

export function SurfaceView(): VNode {
  const { state } = usePane();
  const [fields, edit] = useFields("surface");
  const { request } = useTrade();
  const range = typedOptions(fields, RANGE);
  const form = { fields, edit, faults: optionFaults(range) };
  const figures = [...FIGURES, ...(request ? addedTo(request) : [])];
  const component = chosen(["total", ...figures], fields.component);
  const other = chosen(Object.keys(COMPARISONS), fields.minus);
  const settings = methodOf(state.method) === "fd" ? {} : NO_SETTINGS;
  const valid = request && Object.keys(form.faults).length === 0;
  const grid = { ...settings, ...RESOLUTION, ...range };
  const calls = valid ? gridCalls(request, { ...grid, component }, other) : undefined;
  const isAmerican = findChoice(typed(state.trade, "type"), TYPES)?.startsWith("american");
  const [boundary] = valid && isAmerican ? gridCalls(request, { ...grid, ...BOUNDARY }, "") : [];
  const title = FIGURE_NAMES[component] + (other && `, ${csaOf(state.trade)} minus ${other}`);
  const run = useRun<HeatMap>(
    "Surface",
    "as typed",
    calls && {
      key: calls.map((call) => call.formula).join(),
      work: (job) => surfaceOf(job, title, calls, boundary),
    },
  );

  const inputs = (
    <>
      <TradeSummary />
      <FieldGrid>
        <SelectField
          {...bind(form, "component")}
          label="Show"
          value={component}
          choices={figures.map((value) => ({ value, label: FIGURE_NAMES[value] }))}
        />
        <SelectField
          {...bind(form, "minus")}
          label="Subtract"
          value={other}
          choices={choicesOf(COMPARISONS)}
        />
        <OptionFields form={form} specs={RANGE} />
        {other && <Hint>The CSA that is subtracted has its standard terms.</Hint>}
      </FieldGrid>
    </>
  );
  return (
    <Columns inputs={inputs}>
      <LiveOutcome run={run}>
        {(surface) => (
          <>
            <Chart data={surface} unfinished={!run.final}>
              <Hint>
                By finite differences, with both parties alive and collateral just called.
              </Hint>
              {surface.lines && (
                <Hint>
                  {surface.lines.length > 0
                    ? "The heavy line is the exercise boundary. Where the option is exercised, the adjustments are 0."
                    : "There is no exercise boundary near these spots."}
                </Hint>
              )}
            </Chart>
            <Chart data={slicesOf(surface)} unfinished={!run.final} />
            {!other && (
              <Actions>
                <InsertFormula
                  formula={run.final ? surface.sources[0] : undefined}
                  size={{ rows: surface.spots.length + 1, columns: surface.times.length + 1 }}
                />
              </Actions>
            )}
          </>
        )}
      </LiveOutcome>
    </Columns>
  );
}

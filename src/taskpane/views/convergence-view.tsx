import type { VNode } from "preact";
import { convergenceTable, fittedOrder } from "../../cells/functions/convergence";
import { REFINABLE } from "../../cells/values/names";
import { isSimulation } from "../../engine/methods/price";
import { noiseOf } from "../analyses/amounts";
import { raceMethods, type Race } from "../analyses/comparison";
import { follow, PAPER_STUDIES, sweepOf, type Trace } from "../analyses/convergence";
import { bandChart, errorChart } from "../analyses/convergence-charts";
import { Chart } from "../charts/chart";
import { choicesOf, SelectField } from "../components/controls";
import { DataTable } from "../components/data-table";
import { InsertFormula, sizeOf } from "../components/deliver";
import { bind } from "../components/form";
import { Actions, Columns, FieldGrid, Fold, Hint } from "../components/layout";
import { Outcome, RunButton } from "../components/run-status";
import { formatAmount, formatError, formatShort } from "../format";
import { callOf } from "../formulas/call";
import { settingsOf } from "../formulas/requests";
import { methodsFor } from "../formulas/trade";
import { labelOf, METHOD_LABELS, OPTION_LABELS } from "../labels";
import { useFields } from "../pane-context";
import { chosen } from "../state/state";
import { useRun } from "../use-run";
import { TradeSummary, useTrade } from "./use-trade";

const STUDIES = {
  refine: "Refine one setting",
  race: "Error against time, all methods",
  "paper-grid": "The paper's grid refinement",
  "paper-domain": "The paper's domain size",
  "paper-paths": "The paper's Monte Carlo error",
};

const METHODS = ["fd", "heat", "mc", "qmc"] as const;

export function ConvergenceView(): VNode {
  const [fields, edit] = useFields("convergence");
  const { request } = useTrade();
  const form = { fields, edit, faults: {} };
  const study = chosen(Object.keys(STUDIES) as (keyof typeof STUDIES)[], fields.study);
  const applicable = request ? methodsFor(request) : [];
  const usable = METHODS.filter((name) => applicable.includes(name));
  const methods = usable.length > 0 ? usable : METHODS;
  const method = chosen(methods, fields.method);
  const settings = REFINABLE.names.filter((name) =>
    settingsOf(method).some(({ key }) => key === name),
  );
  const vary = chosen(settings, fields.vary);
  const run = useRun<Trace[] | Race>(
    "Convergence",
    "on request",
    request && {
      key: [callOf("BREAKDOWN", request).formula, study, method, vary].join(),
      async work(job) {
        if (study === "race") return raceMethods(job, request);
        return follow(
          job,
          study === "refine" ? [sweepOf(request, method, { vary })] : PAPER_STUDIES[study](request),
        );
      },
    },
  );

  const inputs = (
    <>
      <TradeSummary />
      <FieldGrid>
        <SelectField
          {...bind(form, "study")}
          wide
          label="Study"
          value={study}
          choices={choicesOf(STUDIES)}
        />
        {study === "refine" && (
          <>
            <SelectField
              {...bind(form, "method")}
              label="Method"
              value={method}
              choices={methods.map((value) => ({ value, label: METHOD_LABELS[value] }))}
            />
            <SelectField
              {...bind(form, "vary")}
              label="Setting"
              value={vary}
              choices={settings.map((value) => ({ value, label: labelOf(OPTION_LABELS, value) }))}
            />
          </>
        )}
      </FieldGrid>
      <RunButton run={run}>Run</RunButton>
    </>
  );
  const running = run.status === "running";
  return (
    <Columns inputs={inputs}>
      {run.status === "idle" && (
        <Hint>Run the study to see the error fall as the effort grows.</Hint>
      )}
      <Outcome run={run}>
        {(result) =>
          Array.isArray(result) ? (
            [...new Set(result.map((trace) => trace.vary))].map((setting) => (
              <Refinement
                key={setting}
                traces={result.filter((trace) => trace.vary === setting)}
                running={running}
                final={run.final}
              />
            ))
          ) : (
            <Chart data={result.chart} unfinished={running}>
              <Hint>
                Lower and further left is better. Errors are each method's own estimate, or one
                standard error. Times under 0.1 ms are shown as 0.1.
              </Hint>
              {result.failures.map((failure) => (
                <Hint key={failure}>{failure}</Hint>
              ))}
            </Chart>
          )
        }
      </Outcome>
    </Columns>
  );
}

interface RefinementProps {
  traces: Trace[];
  running: boolean;
  final: boolean;
}

function Refinement({ traces, running, final }: RefinementProps): VNode {
  const [{ vary, method, points, sources }] = traces;
  const order = fittedOrder(vary, points);
  const table = convergenceTable(vary, points, points[0].exact);
  return (
    <>
      <Chart data={errorChart(traces)} unfinished={running}>
        {order !== undefined && (
          <p>
            Fitted order <strong class="order">{order.toFixed(2)}</strong>
            <span class="hint">
              , from {isSimulation(method) ? "the standard errors" : "the changes between points"}
            </span>
          </p>
        )}
      </Chart>
      {isSimulation(method) && <Chart data={bandChart(traces[0])} unfinished={running} />}
      <Fold title={`The numbers for ${vary}`}>
        <DataTable
          label={`Convergence in ${vary}`}
          header={[vary, "Total xVA", "Off by", "Order"]}
          rows={table
            .slice(1)
            .map(([setting, value, error, difference, observed]) => [
              formatShort(Number(setting), 4),
              formatAmount(
                { value: Number(value), error: Number(error), noise: noiseOf(method) },
                7,
              ),
              formatError(Math.abs(Number(difference))),
              typeof observed === "number" ? observed.toFixed(2) : "",
            ])}
        />
        {sources.length === 1 && (
          <Actions>
            <InsertFormula
              subject={`convergence in ${vary}`}
              formula={final ? sources[0] : undefined}
              size={sizeOf(table)}
            />
          </Actions>
        )}
      </Fold>
    </>
  );
}

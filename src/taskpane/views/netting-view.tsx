import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { addedIn } from "../../cells/functions/layouts";
import { optionSpec } from "../../cells/values/options";
import { dateWarning } from "../actions/check-dates";
import { EXAMPLE_BOOKS, fieldsFor, readSet, tableKey, TABLES } from "../actions/read-set";
import type { SetSource, TableName } from "../actions/read-set";
import { reportOn, type SetReport } from "../analyses/netting";
import { Chart } from "../charts/chart";
import { breakdownSize, BreakdownTable, Headline } from "../components/breakdown";
import { SelectField, TextField } from "../components/controls";
import { InsertFormula, sizeOf } from "../components/deliver";
import { bind, hasFault, OptionFields, type Form } from "../components/form";
import {
  Columns,
  FieldGrid,
  Fold,
  Hint,
  Message,
  RangesHint,
  RoughHint,
  Section,
  Warnings,
} from "../components/layout";
import { RateFields } from "../components/market-fields";
import { RangeField } from "../components/range-field";
import { Outcome, RunButton } from "../components/run-status";
import { TermFolds } from "../components/term-fields";
import { SwapFold } from "../components/trade-fields";
import { TradeList } from "../components/trade-list";
import { plural } from "../format";
import { checkSetTerms, methodOf, optionsFor, settingsOf } from "../formulas/requests";
import { capitalised, labelOf, METHOD_LABELS, OPTION_LABELS } from "../labels";
import { useFields, usePane } from "../pane-context";
import { chosen, typed } from "../state/state";
import { useRun } from "../use-run";

const SOURCE_LABELS = {
  corporate: "Example: a corporate's swaps and FX",
  example: "Example: 8 trades on 3 assets",
  ranges: "Ranges in this workbook",
  pasted: "Pasted tables",
};

const METHODS = ["auto", "heat", "fd", "qmc", "mc"];

const COLUMNS = {
  trades: "underlying, type, strike, maturity, quantity",
  market: "underlying, spot, vol",
  correlation: "one number, or a matrix",
};

export function NettingView(): VNode {
  const { inExcel } = usePane();
  const [fields, edit] = useFields("netting");
  const sources = (Object.keys(SOURCE_LABELS) as SetSource[]).filter(
    (each) => inExcel || each !== "ranges",
  );
  const source = chosen(sources, fields.source);
  const example = EXAMPLE_BOOKS[source];
  const { request, faults } = useMemo(
    () => checkSetTerms(fieldsFor(source, fields)),
    [source, fields],
  );
  const form = { fields, edit, faults };
  const given = (name: TableName): boolean =>
    example !== undefined || typed(fields, tableKey(source, name)) !== "";
  const run = useRun<SetReport>(
    "Netting",
    "on request",
    request && given("trades") && given("market")
      ? {
          key: JSON.stringify(fields),
          async work(job) {
            const { args, warnings } = await readSet(source, fields);
            const set = { ...request, args: { ...request.args, ...args } };
            const mixed = inExcel && (await dateWarning(set));
            return reportOn(job, set, mixed ? [mixed, ...warnings] : warnings);
          },
        }
      : undefined,
  );

  const inputs = (
    <>
      <FieldGrid>
        <SelectField
          {...bind(form, "source")}
          wide
          label="Trades and market"
          value={source}
          choices={sources.map((value) => ({ value, label: SOURCE_LABELS[value] }))}
        />
        {!example &&
          TABLES.map((name) => <TableField key={name} form={form} source={source} name={name} />)}
        {!example && (
          <Hint>
            Include the header rows. Trades need {COLUMNS.trades}. The market needs {COLUMNS.market}
            .
          </Hint>
        )}
        {!example && (
          <TextField
            {...bind(form, "ignore")}
            wide
            label={labelOf(OPTION_LABELS, "ignore")}
            placeholder="Headings, with commas between them"
            help={optionSpec("ignore").help}
          />
        )}
        {example?.rates ? (
          <Hint>It has its own curves, and its figures are in {example.rates.currency}.</Hint>
        ) : (
          <RateFields form={form} />
        )}
      </FieldGrid>
      {!example && <SwapFold form={form} kind="set" />}
      <TermFolds
        form={form}
        kind="set"
        market={optionsFor("set", "market", "funding").filter(
          ({ key }) => key !== "currency" || !example?.rates,
        )}
      />
      <MethodFold form={form} />
      <RunButton run={run}>Calculate</RunButton>
    </>
  );
  return (
    <Columns inputs={inputs}>
      {faults[""] && <Message severity="error">{faults[""]}</Message>}
      {run.status === "idle" && (
        <Hint>
          Calculate to see the trades as they were read, the set's adjustments, its exposure, what
          netting saves, and the trades that cost most.
        </Hint>
      )}
      <Outcome run={run}>
        {(report) => <Report report={report} live={source === "ranges"} />}
      </Outcome>
    </Columns>
  );
}

function TableField({
  form,
  source,
  name,
}: {
  form: Form;
  source: SetSource;
  name: TableName;
}): VNode {
  if (source === "ranges") {
    const placeholder = name === "correlation" ? "Number or range" : "Range or name";
    return <RangeField form={form} name={name} placeholder={placeholder} />;
  }
  return (
    <TextField
      {...bind(form, name)}
      label={capitalised(name)}
      lines={name === "trades" ? 5 : 3}
      placeholder={COLUMNS[name]}
    />
  );
}

function MethodFold({ form }: { form: Form }): VNode {
  const method = methodOf(form.fields);
  const specs = settingsOf(method);
  const wrong = hasFault(form, ["method", ...specs.map(({ key }) => key)]);
  return (
    <Fold title="Method" summary={labelOf(METHOD_LABELS, method)} reveal={wrong}>
      <FieldGrid>
        <SelectField
          {...bind(form, "method")}
          wide
          label="Method for the set"
          value={method}
          choices={METHODS.map((value) => ({ value, label: labelOf(METHOD_LABELS, value) }))}
        />
        <OptionFields form={form} specs={specs} />
      </FieldGrid>
    </Fold>
  );
}

function Report({ report, live }: { report: SetReport; live: boolean }): VNode {
  const { warnings, trades, breakdown, exposure, benefit, contributors, unallocated, market } =
    report;
  const saved =
    benefit && benefit.start.value < 0 && -benefit.changes[0].value / benefit.start.value;
  return (
    <>
      <Warnings texts={warnings} />
      {trades && (
        <Section
          title={`${plural(trades.table.length - 1, "trade")}, as read`}
          action={
            live && (
              <InsertFormula
                look="link"
                subject="trades"
                formula={trades.formula}
                size={sizeOf(trades.table)}
              />
            )
          }
        >
          <TradeList table={trades.table} />
          {live && <RangesHint />}
        </Section>
      )}
      {breakdown && (
        <>
          <Headline pricing={breakdown.pricing} />
          <Section
            title="Breakdown"
            action={
              live && (
                <InsertFormula
                  look="link"
                  formula={breakdown.formula}
                  size={breakdownSize(addedIn(breakdown.pricing.figures).length)}
                />
              )
            }
          >
            <BreakdownTable pricing={breakdown.pricing} />
          </Section>
        </>
      )}
      {exposure && <Chart data={exposure} />}
      {benefit && (
        <Chart data={benefit}>
          {typeof saved === "number" && (
            <Hint>
              Netting takes away {Math.abs(100 * saved).toFixed(0)}% of the CVA of the trades alone,
              with no collateral on either side.
            </Hint>
          )}
        </Chart>
      )}
      {contributors && (
        <Chart data={contributors}>
          <Hint>
            {unallocated
              ? `Each is without netting, collateral or wrong-way risk, because the set cannot be shared out. ${unallocated}`
              : "The shares add up to the set's CVA, and a positive one offsets the others. Rows that share an id are one bar."}
          </Hint>
        </Chart>
      )}
      {contributors?.bars.some(({ noise }) => noise) && <RoughHint />}
      {market?.map((data) => (
        <Chart key={data.title} data={data} />
      ))}
    </>
  );
}

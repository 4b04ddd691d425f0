import type { VNode } from "preact";
import { optionSpec } from "../../cells/values/options";
import { dateWarning } from "../actions/check-dates";
import { readSet, tableKey, TABLES, type Source, type TableName } from "../actions/read-set";
import { reportOn, type SetReport } from "../analyses/netting";
import { Chart } from "../charts/chart";
import { BREAKDOWN_SIZE, BreakdownTable, Headline } from "../components/breakdown";
import { Button, SelectField, TextField } from "../components/controls";
import { InsertFormula, sizeOf } from "../components/deliver";
import { bind, OptionFields, rateUnit, type Form } from "../components/form";
import { Columns, FieldGrid, Fold, Hint, Message, Section } from "../components/layout";
import { Outcome, RunButton } from "../components/run-status";
import { CollateralFold, CreditFold, OptionsFold } from "../components/term-fields";
import { TradeList } from "../components/trade-list";
import { plural } from "../format";
import { checkSetTerms, methodOf, optionsIn, settingsOf } from "../formulas/requests";
import { capitalised, labelOf, METHOD_LABELS } from "../labels";
import { useFields, usePane } from "../pane-context";
import { chosen, typed } from "../state/state";
import { useRun } from "../use-run";
import { selectedTable } from "../workbook/selection";

const SOURCE_LABELS = {
  example: "An example: 8 trades on 3 underlyings",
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
  const sources: Source[] = inExcel ? ["example", "ranges", "pasted"] : ["example", "pasted"];
  const source = chosen(sources, fields.source);
  const { request, faults } = checkSetTerms(
    source === "example" ? { ...fields, ignore: "" } : fields,
  );
  const form = { fields, edit, faults };
  const given = (name: TableName): boolean =>
    source === "example" || typed(fields, tableKey(source, name)) !== "";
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
        {source !== "example" &&
          TABLES.map((name) => <TableField key={name} form={form} source={source} name={name} />)}
        {source !== "example" && (
          <Hint>
            Include the header rows. Trades need {COLUMNS.trades}. The market needs {COLUMNS.market}
            .
          </Hint>
        )}
        {source !== "example" && (
          <TextField
            {...bind(form, "ignore")}
            wide
            label="Columns to ignore"
            placeholder="Headings, with commas between them"
            help={optionSpec("ignore").help}
          />
        )}
        <TextField
          {...bind(form, "r")}
          label="Risk-free rate"
          unit={rateUnit(form, "r", "a year")}
        />
      </FieldGrid>
      <CreditFold form={form} />
      <CollateralFold form={form} />
      <OptionsFold
        title="Date and funding"
        form={form}
        specs={[optionSpec("asOf"), ...optionsIn("funding")]}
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
  source: Source;
  name: TableName;
}): VNode {
  const { perform } = usePane();
  const field = { ...bind(form, tableKey(source, name)), wide: true, label: capitalised(name) };
  if (source === "pasted") {
    return <TextField {...field} lines={name === "trades" ? 5 : 3} placeholder={COLUMNS[name]} />;
  }
  const pick = (): void => perform(async () => void field.onChange(await selectedTable()));
  return (
    <TextField
      {...field}
      placeholder={name === "correlation" ? "Number or range" : "Range or name"}
      beside={
        <Button label={`Use selection as ${name}`} onClick={pick}>
          Use selection
        </Button>
      }
    />
  );
}

function MethodFold({ form }: { form: Form }): VNode {
  const method = methodOf(form.fields);
  const specs = settingsOf(method);
  const wrong = ["method", ...specs.map(({ key }) => key)].some((key) => key in form.faults);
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
  const { warnings, trades, breakdown, exposure, benefit, contributors } = report;
  const saved =
    benefit && benefit.start.value < 0 && -benefit.changes[0].value / benefit.start.value;
  return (
    <>
      {warnings.map((warning) => (
        <Message key={warning} severity="warning">
          {warning}
        </Message>
      ))}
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
          {live && (
            <Hint>
              The ranges were read when you chose Calculate. Choose it again if they change.
            </Hint>
          )}
        </Section>
      )}
      {breakdown && (
        <>
          <Headline pricing={breakdown.pricing} />
          <Section
            title="Breakdown"
            action={
              live && (
                <InsertFormula look="link" formula={breakdown.formula} size={BREAKDOWN_SIZE} />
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
              Netting takes away {Math.abs(100 * saved).toFixed(1)}% of the CVA of the trades alone,
              with no collateral on either side.
            </Hint>
          )}
        </Chart>
      )}
      {contributors && (
        <Chart data={contributors}>
          <Hint>The shares add up to the set's CVA. A positive one offsets the others.</Hint>
        </Chart>
      )}
    </>
  );
}

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { optionSpec } from "../../cells/values/options";
import { dateWarning } from "../actions/check-dates";
import { openSet } from "../actions/open-set";
import { PORTFOLIO_TABLES, readPortfolioTables } from "../actions/read-portfolio";
import type { Files, PortfolioSource, PortfolioTable } from "../actions/read-portfolio";
import { samplingShare } from "../analyses/amounts";
import { tableOf } from "../analyses/job";
import { ratesChart } from "../analyses/market";
import {
  largestCounterparties,
  reportSheet,
  totalsOf,
  type PortfolioReport,
} from "../analyses/portfolio";
import { Chart } from "../charts/chart";
import { choicesOf, SelectField, TextField } from "../components/controls";
import { InsertFormula, InsertSheet, sizeOf } from "../components/deliver";
import { FileField } from "../components/file-field";
import { bind } from "../components/form";
import { Columns, FieldGrid, Hint, Message, Section } from "../components/layout";
import { RangesHint, RoughHint, SignConvention, Warnings } from "../components/layout";
import { RateFields } from "../components/market-fields";
import { RangeField } from "../components/range-field";
import { Outcome, RunButton } from "../components/run-status";
import { SetsTable } from "../components/sets-table";
import { CapitalFold, OptionsFold, OurCreditFold } from "../components/term-fields";
import { plural } from "../format";
import { callOf } from "../formulas/call";
import { hazardArgument } from "../formulas/curve-inputs";
import { checkSetTerms, optionFaults, settingsOf, typedOptions } from "../formulas/requests";
import { capitalised } from "../labels";
import { useFields, usePane } from "../pane-context";
import { chosen, typed, type Fields } from "../state/state";
import { useRun } from "../use-run";

const SOURCE_LABELS = {
  example: "An example: swaps, FX and options",
  ranges: "Ranges in this workbook",
  files: "CSV files",
};

const DECIMAL_LABELS = {
  "": "As each file shows",
  point: "Point: 1,250.5",
  comma: "Comma: 1.250,5",
};

const CONTENTS: Record<PortfolioTable, string> = {
  trades: "With a column counterparty",
  counterparties: "Recovery, hazard or spread, csa",
  market: "Underlying, spot, vol",
  curves: "Optional, in place of the rate",
  correlation: "For two or more underlyings",
};

const REQUIRED: PortfolioTable[] = ["trades", "counterparties", "market"];

/** Stands in for a table of curves, which is read only on Calculate. */
const NO_RATE = { rForm: "flat", r: "0" };

/** The fields that every set shares. The example brings its own market, and has no dates. */
function sharedFields(fields: Fields, source: PortfolioSource): Fields {
  const own = Object.entries(fields).filter(
    ([key]) => !/Range$|^(source|decimal|correlation)$/.test(key),
  );
  const shared = Object.fromEntries(own);
  return source === "example" ? { ...shared, ...NO_RATE, ignore: "", currency: "USD" } : shared;
}

export function PortfolioView(): VNode {
  const pane = usePane();
  const [fields, edit] = useFields("portfolio");
  // Files are not saved with the inputs. The count tells one choice of them from the next.
  const [{ files, choices }, setFiles] = useState({ files: {} as Files, choices: 0 });
  const sources: PortfolioSource[] = pane.inExcel
    ? ["example", "ranges", "files"]
    : ["example", "files"];
  const source = chosen(sources, fields.source);
  const given = (name: PortfolioTable): boolean =>
    source === "ranges"
      ? typed(fields, `${name}Range`) !== ""
      : source === "example" || name in files;
  const shared = sharedFields(fields, source);
  const checked = checkSetTerms({
    ...shared,
    lambdaC: "0",
    RC: "0",
    ...(given("curves") && { ...NO_RATE, currency: "" }),
  });
  const own = typedOptions(shared, (["quantile", "currency", "fixing"] as const).map(optionSpec));
  const faults = { ...checked.faults, ...optionFaults(own) };
  const form = { fields, edit, faults };
  const request = Object.keys(faults).length === 0 ? checked.request : undefined;
  const run = useRun<PortfolioReport>(
    "Portfolio",
    "on request",
    request && REQUIRED.every(given)
      ? {
          key: JSON.stringify([fields, choices]),
          async work(job) {
            const { args, warnings } = await readPortfolioTables(source, fields, files);
            const options = { ...request.options, ...own };
            // Our CDS quotes were checked before the curves were read, and are bootstrapped on those.
            const lambdaB = hazardArgument(shared, "B", args.r ?? request.args.r, options);
            const whole = { args: { ...request.args, ...args, lambdaB }, options };
            const mixed = source === "ranges" && (await dateWarning(whole));
            const call = callOf("PORTFOLIO", whole);
            return {
              call,
              share: samplingShare(whole),
              table: await tableOf(job, call),
              rates: ratesChart(whole),
              warnings: mixed ? [mixed, ...warnings] : warnings,
            };
          },
        }
      : undefined,
  );

  function choose(name: PortfolioTable, file: File | undefined): void {
    const changed = { ...files, [name]: file };
    if (!file) delete changed[name];
    setFiles({ files: changed, choices: choices + 1 });
  }

  const inputs = (
    <>
      <FieldGrid>
        <SelectField
          {...bind(form, "source")}
          wide
          label="Tables"
          value={source}
          choices={sources.map((value) => ({ value, label: SOURCE_LABELS[value] }))}
        />
        {source === "ranges" &&
          PORTFOLIO_TABLES.map((name) => (
            <RangeField key={name} form={form} name={name} placeholder={CONTENTS[name]} />
          ))}
        {source === "files" && (
          <>
            {PORTFOLIO_TABLES.map((name) => (
              <FileField
                key={name}
                label={capitalised(name)}
                file={files[name]}
                placeholder={CONTENTS[name]}
                onChange={(file) => choose(name, file)}
              />
            ))}
            <Hint>The files stay on this computer, and are not saved with your inputs.</Hint>
            <SelectField
              {...bind(form, "decimal")}
              wide
              label="Decimal mark"
              choices={choicesOf(DECIMAL_LABELS)}
            />
            {!given("correlation") && (
              <TextField {...bind(form, "correlation")} label="Correlation of all pairs" />
            )}
          </>
        )}
        {!given("curves") && <RateFields form={form} />}
      </FieldGrid>
      <OurCreditFold form={form} />
      <OptionsFold
        title="Other terms"
        form={form}
        specs={(source === "example"
          ? (["fundingSpread", "hedge", "quantile"] as const)
          : ([
              "asOf",
              "currency",
              "fixing",
              "ignore",
              "fundingSpread",
              "hedge",
              "quantile",
            ] as const)
        ).map(optionSpec)}
      />
      <CapitalFold form={form} kind="set" />
      <OptionsFold title="Accuracy" form={form} specs={settingsOf("auto")} />
      <RunButton run={run}>Calculate</RunButton>
    </>
  );
  return (
    <Columns inputs={inputs}>
      {faults[""] && <Message severity="error">{faults[""]}</Message>}
      {run.status === "idle" && (
        <Hint>
          {REQUIRED.every(given)
            ? "Calculate"
            : "Give the trades, the counterparties and the market, and calculate"}{" "}
          to see the adjustments of every netting set, and their total.
        </Hint>
      )}
      <Outcome run={run}>
        {(report) => (
          <Report
            report={report}
            live={source === "ranges"}
            onOpen={(index) => pane.perform(() => openSet(pane, report.call, index, shared))}
          />
        )}
      </Outcome>
    </Columns>
  );
}

interface ReportProps {
  report: PortfolioReport;
  /** The tables are in the workbook, so a formula can follow them. */
  live: boolean;
  onOpen(index: number): void;
}

function Report({ report, live, onOpen }: ReportProps): VNode {
  const { call, table, rates, warnings } = report;
  const simulated = totalsOf(table).some(({ noise }) => noise);
  return (
    <>
      <Warnings texts={warnings} />
      <Section
        title={plural(table.length - 2, "netting set")}
        action={
          <span>
            {live && <InsertFormula look="link" formula={call.formula} size={sizeOf(table)} />}
            <InsertSheet
              look="link"
              plan={() => reportSheet(report)}
              words={["To sheet", "Copy data"]}
              subject="report"
            />
          </span>
        }
      >
        <SetsTable report={report} onOpen={onOpen} />
        <Hint>
          Choose a set's name to open it in Netting.
          {simulated && " ± is one standard error. In a total, the errors are added."}
        </Hint>
        {simulated && <RoughHint />}
        {live && <RangesHint />}
      </Section>
      <Chart data={largestCounterparties(report)} />
      <SignConvention />
      {rates && <Chart data={rates} />}
    </>
  );
}

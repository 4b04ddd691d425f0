import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { FIGURE_LABELS, TYPES } from "../../cells/values/names";
import { spellingOf } from "../../cells/values/number";
import { optionSpec } from "../../cells/values/options";
import { FIGURE_FUNCTIONS, type FunctionName } from "../../cells/signatures";
import type { Pricing } from "../../engine/methods/method";
import { loadCell, type Witness } from "../actions/load-cell";
import { pricingOf, tableOf } from "../analyses/job";
import { Chart } from "../charts/chart";
import { BREAKDOWN_SIZE, BreakdownTable, Headline, waterfallOf } from "../components/breakdown";
import { Button, SelectField, TextField } from "../components/controls";
import { InsertFormula } from "../components/deliver";
import { bind, rateUnit, type Form } from "../components/form";
import { Actions, Columns, FieldGrid, Hint, Message, Section } from "../components/layout";
import { LiveOutcome } from "../components/run-status";
import { CollateralFold, CreditFold, OptionsFold } from "../components/term-fields";
import { formatNumber } from "../format";
import { callOf, type Request } from "../formulas/call";
import { methodOf, optionsIn } from "../formulas/requests";
import { capitalised } from "../labels";
import { useFields, usePane } from "../pane-context";
import { chosen, typed } from "../state/state";
import { useRun } from "../use-run";
import { DateWarning, TradeSummary, useTrade } from "./use-trade";

const FUNCTIONS = [...Object.keys(FIGURE_FUNCTIONS), "PRICE", "BREAKDOWN"] as FunctionName[];
/** Wide enough for the rounding of inputs to fifteen digits, and for nothing that matters. */
const SAME_NUMBER = 1e-7;

export function PriceView(): VNode {
  const pane = usePane();
  const [fields, edit] = useFields("trade");
  const { request, faults } = useTrade();
  const [witness, setWitness] = useState<Witness>();
  const form = { fields, edit, faults };
  const call = request && callOf("BREAKDOWN", request);
  const run = useRun(
    "Price",
    "as typed",
    call && {
      key: call.formula,
      light: ["auto", "closed"].includes(methodOf(pane.state.method)) && !request.options.mta,
      work: async (job) => ({
        pricing: pricingOf(await tableOf(job, call)),
        formula: call.formula,
      }),
    },
  );
  const elsewhere = Object.keys(faults).some((key) => key === "" || key in pane.state.method);
  const witnessed = witness?.trade === fields && witness.method === pane.state.method && run.final;
  // A loaded formula may skip columns of its curves.
  const specs = [
    ...optionsIn("market", "funding"),
    ...("ignore" in fields ? [optionSpec("ignore")] : []),
  ];

  const inputs = (
    <>
      <Section
        title="Trade"
        action={
          pane.inExcel && (
            <Button look="link" onClick={() => pane.perform(() => loadCell(pane, setWitness))}>
              Load selected cell
            </Button>
          )
        }
      >
        <TradeFields form={form} />
      </Section>
      <CreditFold form={form} />
      <CollateralFold form={form} />
      <OptionsFold title="Market and funding" form={form} specs={specs} />
    </>
  );
  return (
    <Columns inputs={inputs}>
      {elsewhere ? <TradeSummary /> : <DateWarning />}
      {!request && !elsewhere && <Hint>The price appears once every input is valid.</Hint>}
      <LiveOutcome run={run}>
        {({ pricing, formula }) => (
          <>
            {witnessed && <Disagreement witness={witness} pricing={pricing} />}
            <Headline pricing={pricing} />
            <Chart data={waterfallOf(pricing, formula)} unfinished={!run.final} />
            <BreakdownTable pricing={pricing} />
          </>
        )}
      </LiveOutcome>
      {request && <LiveFormula request={request} />}
    </Columns>
  );
}

function TradeFields({ form }: { form: Form }): VNode {
  const maturity = typed(form.fields, "T");
  const short = (spellingOf(typed(form.fields, "quantity"))?.value ?? 1) < 0;
  return (
    <FieldGrid>
      <SelectField
        {...bind(form, "type")}
        label="Type"
        value={typed(form.fields, "type") || "call"}
        choices={TYPES.names.map((name) => ({ value: name, label: capitalised(name) }))}
      />
      <TextField
        {...bind(form, "quantity")}
        label="Quantity"
        unit={short ? "short" : "long"}
        placeholder="1"
      />
      <TextField {...bind(form, "S")} label="Spot" unit="price" />
      <TextField {...bind(form, "K")} label="Strike" unit="price" />
      <TextField
        {...bind(form, "T")}
        label="Maturity"
        unit={Number(maturity) <= 100 ? "years" : undefined}
      />
      <TextField
        {...bind(form, "sigma")}
        label="Volatility"
        unit={rateUnit(form, "sigma", "a year")}
      />
      <TextField {...bind(form, "r")} label="Risk-free rate" unit={rateUnit(form, "r", "a year")} />
    </FieldGrid>
  );
}

function Disagreement({ witness, pricing }: { witness: Witness; pricing: Pricing }): VNode | null {
  const { cell, figure, value } = witness;
  const ours = pricing.figures[figure];
  if (Math.abs(ours - value) <= SAME_NUMBER * Math.abs(value)) return null;
  return (
    <Message severity="warning">
      {cell} shows {formatNumber(value)}, but these inputs give a {FIGURE_LABELS[figure]} of{" "}
      {formatNumber(ours)}. Recalculate the sheet, and check for references to blank cells.
    </Message>
  );
}

function LiveFormula({ request }: { request: Request }): VNode {
  const [fields, edit] = useFields("price");
  const name = chosen(FUNCTIONS, fields.function);
  // PRICE is given only what moves the risk-free value.
  const market = optionsIn("market").map(({ key }) => [key, request.options[key] ?? ""]);
  const options = name === "PRICE" ? Object.fromEntries(market) : request.options;
  const { formula } = callOf(name, { ...request, options });
  return (
    <Section title="As a live formula">
      <code class="formula">{formula}</code>
      <Actions>
        <SelectField
          label="Function"
          value={name}
          onChange={(value) => edit({ function: value })}
          choices={FUNCTIONS.map((each) => ({ value: each, label: `XVA.${each}` }))}
        />
        <InsertFormula
          look="primary"
          formula={formula}
          size={name === "BREAKDOWN" ? BREAKDOWN_SIZE : undefined}
        />
      </Actions>
    </Section>
  );
}

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { FunctionName } from "../../cells/signatures";
import { FIGURE_LABELS } from "../../cells/values/names";
import { optionSpec } from "../../cells/values/options";
import { ADJUSTMENTS } from "../../engine/adjustments/adjustments";
import type { Pricing } from "../../engine/methods/method";
import { loadCell, type Witness } from "../actions/load-cell";
import { pricingOf, tableOf } from "../analyses/job";
import { Chart } from "../charts/chart";
import { breakdownSize, BreakdownTable, Headline, waterfallOf } from "../components/breakdown";
import { Button, SelectField } from "../components/controls";
import { InsertFormula } from "../components/deliver";
import { Actions, Columns, Message, Section } from "../components/layout";
import { MarketCharts } from "../components/market-fields";
import { LiveOutcome } from "../components/run-status";
import { TermFolds } from "../components/term-fields";
import { SwapFold, TradeFields } from "../components/trade-fields";
import { formatNumber } from "../format";
import { callOf, type Request } from "../formulas/call";
import { forValue, methodOf, optionsFor } from "../formulas/requests";
import { addedTo, isSimulated } from "../formulas/trade";
import { useFields, usePane } from "../pane-context";
import { chosen } from "../state/state";
import { kindOf } from "../state/trade-kinds";
import { useRun } from "../use-run";
import { DateWarning, TradeSummary, useTrade } from "./use-trade";

/** Wide enough for the rounding of inputs to fifteen digits, and for nothing that matters. */
const SAME_NUMBER = 1e-7;

export function PriceView(): VNode {
  const pane = usePane();
  const [fields, edit] = useFields("trade");
  const { request, faults } = useTrade();
  const [witness, setWitness] = useState<Witness>();
  const form = { fields, edit, faults };
  const kind = kindOf(fields);
  const call = request && callOf("BREAKDOWN", request);
  const run = useRun<{ pricing: Pricing; formula: string }>(
    "Price",
    "as typed",
    request &&
      call && {
        key: call.formula,
        light: ["auto", "closed"].includes(methodOf(pane.state.method)) && !isSimulated(request),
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
    ...optionsFor(kind, "market", "funding"),
    ...("ignore" in fields ? [optionSpec("ignore")] : []),
  ];

  function verdict(): VNode {
    if (elsewhere) return <TradeSummary />;
    if (run.error) return <Message severity="error">{run.error}</Message>;
    if (run.result) return <Headline pricing={run.result.pricing} outdated={run.outdated} />;
    const waiting = run.status === "cancelled" ? "Cancelled." : "Calculating…";
    return (
      <p class="no-headline">
        {request ? waiting : "The price appears once every input is valid."}
      </p>
    );
  }

  const inputs = (
    <>
      <DateWarning />
      {witnessed && run.result && <Disagreement witness={witness} pricing={run.result.pricing} />}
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
        <TradeFields form={form} parRate={request?.args.S?.value} />
      </Section>
      {kind !== "option" && <SwapFold form={form} kind={kind} />}
      <TermFolds form={form} kind={kind} market={specs} />
    </>
  );
  return (
    <Columns inputs={inputs} pinned={verdict()}>
      <LiveOutcome run={{ ...run, error: undefined }}>
        {({ pricing, formula }) => (
          <>
            <Chart data={waterfallOf(pricing, formula)} unfinished={!run.final} />
            <BreakdownTable pricing={pricing} />
          </>
        )}
      </LiveOutcome>
      {request && <MarketCharts request={request} />}
      {request && <LiveFormula request={request} />}
    </Columns>
  );
}

function Disagreement({ witness, pricing }: { witness: Witness; pricing: Pricing }): VNode | null {
  const { cell, figure, value } = witness;
  const ours = pricing.figures[figure];
  if (ours === undefined || Math.abs(ours - value) <= SAME_NUMBER * Math.abs(value)) return null;
  return (
    <Message severity="warning">
      {cell} shows {formatNumber(value)}, but these inputs give a {FIGURE_LABELS[figure]} of{" "}
      {formatNumber(ours)}. Recalculate the sheet, and check for references to blank cells.
    </Message>
  );
}

function LiveFormula({ request }: { request: Request }): VNode {
  const [fields, edit] = useFields("price");
  const added = addedTo(request);
  const names = [...ADJUSTMENTS, ...added, "fva", "total", "adjusted", "price", "breakdown"].map(
    (each) => each.toUpperCase() as FunctionName,
  );
  const name = chosen(names, fields.function);
  const { formula } = callOf(name, name === "PRICE" ? forValue(request) : request);
  return (
    <Section title="As a live formula">
      <code class="formula">{formula}</code>
      <Actions>
        <SelectField
          label="Function"
          value={name}
          onChange={(value) => edit({ function: value })}
          choices={names.map((each) => ({ value: each, label: `XVA.${each}` }))}
        />
        <InsertFormula
          look="primary"
          formula={formula}
          size={name === "BREAKDOWN" ? breakdownSize(added.length) : undefined}
        />
      </Actions>
    </Section>
  );
}

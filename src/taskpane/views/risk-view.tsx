import type { VNode } from "preact";
import { optionSpec } from "../../cells/values/options";
import { unmeasured, samplingShare } from "../analyses/amounts";
import { exposureChart, profileCalls, withAndWithout, type Profile } from "../analyses/exposure";
import { entryOf, tableOf } from "../analyses/job";
import { Chart } from "../charts/chart";
import { choicesOf, SelectField } from "../components/controls";
import { DataTable } from "../components/data-table";
import { OptionField } from "../components/form";
import { Columns, FieldGrid, Hint, RoughHint } from "../components/layout";
import { LiveOutcome } from "../components/run-status";
import { formatAmount } from "../format";
import { callOf, vary, type Request } from "../formulas/call";
import { csaOf, methodOf, optionFaults, typedOptions } from "../formulas/requests";
import { isSimulated } from "../formulas/trade";
import { CSA_LABELS, CSA_NOTES } from "../labels";
import { useFields } from "../pane-context";
import type { Fields } from "../state/state";
import { useRun } from "../use-run";
import { Sensitivities } from "./sensitivities";
import { TradeSummary, useTrade } from "./use-trade";

const QUANTILE = optionSpec("quantile");

export function RiskView(): VNode {
  const [fields, edit] = useFields("risk");
  const [trade, editTrade] = useFields("trade");
  const [settings] = useFields("method");
  const { request } = useTrade();
  const options = typedOptions(fields, [QUANTILE]);
  const form = { fields, edit, faults: optionFaults(options) };
  // The closed form has no exposure profile.
  const profileMethod: Fields = methodOf(settings) === "closed" ? { method: "" } : {};
  const inputs = (
    <>
      <TradeSummary />
      <FieldGrid>
        <SelectField
          label="Agreement (CSA)"
          value={csaOf(trade)}
          onChange={(csa) => editTrade({ csa })}
          choices={choicesOf(CSA_LABELS)}
        />
        <OptionField form={form} spec={QUANTILE} />
        {csaOf(trade) === "delayed-drift" && <Hint>{CSA_NOTES["delayed-drift"]}</Hint>}
        {csaOf(trade) === "none" && (
          <Hint>Choose an agreement to see what collateral takes away.</Hint>
        )}
      </FieldGrid>
    </>
  );
  return (
    <Columns inputs={inputs}>
      <Exposure
        request={
          request && !form.faults.quantile ? vary(request, profileMethod, options) : undefined
        }
      />
      <Sensitivities request={request} form={form} />
    </Columns>
  );
}

function Exposure({ request }: { request?: Request }): VNode {
  const run = useRun<Profile[]>(
    "Risk",
    "as typed",
    request && {
      key: callOf("EXPOSURE", request).formula,
      work(job) {
        const sides = withAndWithout(request);
        const calls = [
          ...profileCalls("EXPOSURE", request, 100),
          ...sides.map((side) => callOf("EXPOSURE", vary(side, {}, { summary: "true" }))),
        ];
        const shares = sides.map((side) => (isSimulated(side) ? samplingShare(side) : undefined));
        return Promise.all(
          calls.map(async (call, i) => ({
            formula: call.formula,
            table: await tableOf(job, call),
            share: shares[i % sides.length],
          })),
        );
      },
    },
  );
  return (
    <LiveOutcome run={run}>
      {(results) => {
        const profiles = results.slice(0, results.length / 2);
        const summaries = results.slice(results.length / 2);
        const items = summaries[0].table.slice(1).map(([item]) => String(item));
        return (
          <>
            <Chart data={exposureChart(profiles)} unfinished={!run.final}>
              <Hint>
                EE is what they are expected to owe us net of collateral, PFE its quantile, and ENE
                what we are expected to owe them.
              </Hint>
            </Chart>
            <DataTable
              label="Exposure summary"
              header={[
                "Basel summary",
                ...(summaries.length > 1 ? ["With CSA", "No CSA"] : ["Value"]),
              ]}
              rows={items.map((item) => [
                item,
                ...summaries.map(({ table, share }) =>
                  formatAmount(unmeasured(entryOf(table, item), share)),
                ),
              ])}
            />
            {summaries.some(({ share }) => share) && <RoughHint />}
          </>
        );
      }}
    </LiveOutcome>
  );
}

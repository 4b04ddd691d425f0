import type { VNode } from "preact";
import { METHOD_NAMES, type MethodName, type Settings } from "../../engine/methods/method";
import { pointAtBlock, saveBlock } from "../actions/point-at-block";
import { noiseOf } from "../analyses/amounts";
import { compareMethods, type Comparison } from "../analyses/comparison";
import { entryOf } from "../analyses/job";
import { Button, choicesOf, SelectField } from "../components/controls";
import { DataTable } from "../components/data-table";
import { copyText, InsertFormula, sizeOf } from "../components/deliver";
import { bind, OptionFields } from "../components/form";
import { Actions, Columns, FieldGrid, Hint, Section } from "../components/layout";
import { LiveOutcome } from "../components/run-status";
import { formatAmount, formatDuration, formatError } from "../format";
import { callOf, optionsText } from "../formulas/call";
import { METHOD_NAME, OPTIONS_NAME } from "../formulas/repoint";
import { methodOf, optionFaults, settingsOf, typedOptions } from "../formulas/requests";
import { METHOD_LABELS, METHOD_NOTES } from "../labels";
import { useFields, usePane } from "../pane-context";
import { toClipboardText } from "../sheets/clipboard-text";
import { useRun } from "../use-run";
import type { BlockValues } from "../workbook/settings-block";
import { TradeSummary, useTrade } from "./use-trade";

export function MethodView(): VNode {
  const [fields, edit] = useFields("method");
  const { request, faults } = useTrade();
  const method = methodOf(fields);
  const specs = settingsOf(method);
  const settings = typedOptions(fields, specs);
  const form = { fields, edit, faults: { ...faults, ...optionFaults(settings) } };
  const valid = ["method", ...Object.keys(settings)].every((key) => !(key in form.faults));
  const run = useRun<Comparison>(
    "Method",
    "as typed",
    request && {
      key: callOf("COMPARE", request).formula,
      work: (job) => compareMethods(job, request),
    },
  );

  const inputs = (
    <>
      <TradeSummary />
      <FieldGrid>
        <SelectField
          {...bind(form, "method")}
          wide
          label="Method"
          value={method}
          choices={choicesOf(METHOD_LABELS)}
        />
        <Hint>{METHOD_NOTES[method as Settings["method"]]}</Hint>
        <OptionFields form={form} specs={specs} />
      </FieldGrid>
    </>
  );
  return (
    <Columns inputs={inputs}>
      <LiveOutcome run={run}>
        {(comparison) => <SideBySide comparison={comparison} method={method} final={run.final} />}
      </LiveOutcome>
      <UseInCells values={valid ? { method, options: optionsText(settings) } : undefined} />
    </Columns>
  );
}

interface SideBySideProps {
  comparison: Comparison;
  method: string;
  final: boolean;
}

function SideBySide({ comparison, method, final }: SideBySideProps): VNode {
  const { table, milliseconds, formula } = comparison;
  const listed = table.slice(1).map(([name]) => name as MethodName);
  const others = METHOD_NAMES.filter((name) => !listed.includes(name));
  const rows = listed.map((name) => {
    const time = milliseconds[name];
    if (time === undefined) return [METHOD_LABELS[name], entryOf<string>(table, name, "Error")];
    const [value, error] = ["Total", "Error"].map((column) => entryOf(table, name, column));
    const total = { value, error, noise: noiseOf(name) };
    return [
      <>
        {METHOD_LABELS[name]}
        <small>{formatDuration(time)}</small>
      </>,
      <>
        {formatAmount(total, 8)}
        <small>off by {formatError(Math.abs(entryOf(table, name, "Difference")))}</small>
      </>,
      formatError(total.error),
    ];
  });
  return (
    <Section
      title="All methods"
      action={
        <InsertFormula
          look="link"
          subject="all methods"
          formula={final ? formula : undefined}
          size={sizeOf(table)}
        />
      }
    >
      <DataTable
        label="All methods"
        header={["Method and time", "Total xVA", "Error"]}
        rows={rows}
        strong={[listed.findIndex((name) => name === method)]}
      />
      <Hint>
        Error is each method's own estimate, or one standard error. “Off by” is the distance from
        the most accurate.
        {final &&
          others.length > 0 &&
          ` Not for this trade: ${others.map((name) => METHOD_LABELS[name]).join(", ")}.`}
      </Hint>
    </Section>
  );
}

function UseInCells({ values }: { values?: BlockValues }): VNode {
  const { inExcel, perform, ask } = usePane();
  const rows = values && [
    [METHOD_NAME, values.method],
    [OPTIONS_NAME, values.options],
  ];
  const copied = `Copied. Paste it, and name the two values ${METHOD_NAME} and ${OPTIONS_NAME}.`;
  return (
    <Section title="Use it in cells">
      <Hint>
        Cells never read the pane. Your choice reaches them through a settings block: two named
        cells that anyone can see.
      </Hint>
      {rows && (
        <dl class="formula pairs">
          {rows.map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value || "(empty)"}</dd>
            </div>
          ))}
        </dl>
      )}
      <Actions>
        {inExcel ? (
          <>
            <Button
              look="primary"
              disabled={!values}
              onClick={() => values && perform(() => saveBlock(values, ask))}
            >
              Save to settings block
            </Button>
            <Button
              disabled={!values}
              onClick={() => values && perform(() => pointAtBlock(values, ask))}
            >
              Point selected formulas at it
            </Button>
          </>
        ) : (
          <Button
            disabled={!rows}
            onClick={() => rows && perform(() => copyText(toClipboardText(rows), copied))}
          >
            Copy settings block
          </Button>
        )}
      </Actions>
    </Section>
  );
}

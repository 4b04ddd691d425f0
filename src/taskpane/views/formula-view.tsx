import type { VNode } from "preact";
import { evaluateFormula } from "../../cells/formula/evaluate";
import type { CellValue } from "../../cells/signatures";
import type { Rows } from "../analyses/job";
import { Button, TextField } from "../components/controls";
import { DataTable } from "../components/data-table";
import { copyText, InsertFormula, sizeOf } from "../components/deliver";
import { Actions, Columns, Hint, Section, SignConvention } from "../components/layout";
import { Outcome, RunButton } from "../components/run-status";
import { formatNumber, formatShort } from "../format";
import { useFields, usePane } from "../pane-context";
import { toClipboardText } from "../sheets/clipboard-text";
import { typed } from "../state/state";
import { useRun } from "../use-run";

const SHOWN = { rows: 200, columns: 40 };

export function FormulaView(): VNode {
  const { perform } = usePane();
  const [fields, edit] = useFields("formula");
  const formula = typed(fields, "text").replace(/^=?/, "=");
  const run = useRun<Rows>(
    "Formula",
    "on request",
    formula === "="
      ? undefined
      : {
          key: formula,
          async work(job) {
            const value = await evaluateFormula(formula, async (name, args) => {
              const { value } = await job.calculate({ name, args }, { onProgress: job.progress });
              return value;
            });
            return Array.isArray(value) ? value : [[value]];
          },
        },
  );
  const inputs = (
    <div class="stack close">
      <TextField
        label="Formula"
        lines={4}
        value={fields.text ?? ""}
        onChange={(text) => edit({ text })}
        onEnter={run.start}
      />
      <Hint>
        Any XVA function, with constants such as 25%, "put" or {"{1,0.02;5,0.03}"}. The{" "}
        <a href="help/functions.html" target="_blank" rel="noreferrer">
          function reference
        </a>{" "}
        lists them all.
      </Hint>
      <RunButton run={run}>Evaluate</RunButton>
    </div>
  );
  return (
    <Columns inputs={inputs}>
      <Outcome run={run}>
        {(rows) => (
          <Section title="Result">
            <Result rows={rows} />
            <Hint>This is what a cell would hold. It is not rounded to its error.</Hint>
            <SignConvention />
            <Actions>
              <InsertFormula formula={formula} size={sizeOf(rows)} />
              <Button
                onClick={() => perform(() => copyText(toClipboardText(rows), "Copied the result."))}
              >
                Copy result
              </Button>
            </Actions>
          </Section>
        )}
      </Outcome>
    </Columns>
  );
}

function shown(value: CellValue, format: (value: number) => string): string {
  if (typeof value === "number") return format(value);
  return typeof value === "string" ? value : String(value).toUpperCase();
}

function Result({ rows }: { rows: Rows }): VNode {
  const size = sizeOf(rows);
  if (size.rows * size.columns === 1) {
    return <output class="answer">{shown(rows[0][0], (value) => formatNumber(value, 10))}</output>;
  }
  const [header, ...body] = rows
    .slice(0, SHOWN.rows)
    .map((row, i) =>
      row
        .slice(0, SHOWN.columns)
        .map((value, j) => shown(value, i * j === 0 ? (x) => formatShort(x, 6) : formatNumber)),
    );
  return (
    <>
      <DataTable label="Result" header={header} rows={body} />
      {(size.rows > SHOWN.rows || size.columns > SHOWN.columns) && (
        <Hint>
          Only the start is shown. The result has {size.rows} rows and {size.columns} columns.
        </Hint>
      )}
    </>
  );
}

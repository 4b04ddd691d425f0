/** The Risk view's table of greeks, parallel or by bucket. */
import type { VNode } from "preact";
import type { CellValue } from "../../cells/signatures";
import { FIGURE_LABELS } from "../../cells/values/names";
import { ADJUSTMENTS } from "../../engine/adjustments/adjustments";
import { tableOf, type Rows } from "../analyses/job";
import { Stacked } from "../components/breakdown";
import { CheckField, SelectField } from "../components/controls";
import { DataTable } from "../components/data-table";
import { InsertFormula } from "../components/deliver";
import { bind, type Form } from "../components/form";
import { FieldGrid, Hint, Section } from "../components/layout";
import { LiveOutcome } from "../components/run-status";
import { callOf, vary, type Call, type Request } from "../formulas/call";
import { addedTo, isSimulated } from "../formulas/trade";
import { FIGURE_NAMES } from "../labels";
import { chosen } from "../state/state";
import { useRun } from "../use-run";

const FLAGS = { buckets: "By bucket", errors: "With errors" };

export function Sensitivities({ request, form }: { request?: Request; form: Form }): VNode | null {
  const ticked = (key: keyof typeof FLAGS): string => (form.fields[key] === "true" ? "true" : "");
  const greeksCall = (errors: string): Call | undefined =>
    request && callOf("GREEKS", vary(request, {}, { buckets: ticked("buckets"), errors }));
  // The errors are always computed, because they set the digits.
  const [call, inserted] = [greeksCall("true"), greeksCall(ticked("errors"))];
  const run = useRun<Rows>(
    "Risk",
    "as typed",
    call && { key: call.formula, work: (job) => tableOf(job, call) },
  );
  if (!request) return null;
  const shown = [...ADJUSTMENTS, ...addedTo(request), "total" as const];
  const figure = chosen(shown, form.fields.component);
  const withErrors = ticked("errors") !== "" || isSimulated(request);
  return (
    <Section
      title="Sensitivities"
      action={
        run.result && (
          <InsertFormula
            look="link"
            formula={run.final ? inserted?.formula : undefined}
            size={{
              rows: run.result.length,
              columns: run.result[0].length - (ticked("errors") ? 0 : 1),
            }}
            subject="sensitivities"
          />
        )
      }
    >
      <FieldGrid>
        <SelectField
          {...bind(form, "component")}
          label="Adjustment"
          value={figure}
          choices={shown.map((value) => ({ value, label: FIGURE_NAMES[value] }))}
        />
        <div>
          {Object.entries(FLAGS).map(([key, label]) => (
            <CheckField key={key} {...bind(form, key)} label={label} />
          ))}
        </div>
      </FieldGrid>
      <LiveOutcome run={run}>
        {(greeks) => (
          <GreeksTable greeks={greeks} heading={FIGURE_LABELS[figure]} withErrors={withErrors} />
        )}
      </LiveOutcome>
    </Section>
  );
}

interface TableProps {
  greeks: Rows;
  heading: string;
  withErrors: boolean;
}

/** The cell gives the error of the total alone. It is shown there, and rounds each adjustment. */
function GreeksTable({ greeks, heading, withErrors }: TableProps): VNode {
  const [header, ...rows] = greeks;
  const { value, total } = FIGURE_LABELS;
  const columns = [...new Set([value, heading, ...(withErrors ? [total] : [])])].filter((name) =>
    header.includes(name),
  );
  return (
    <>
      <DataTable
        label="Sensitivities"
        header={["Greek", ...columns]}
        rows={rows.map((row) => {
          const at = (name: string): CellValue => row[header.indexOf(name)] ?? "";
          return [
            <>
              {`${row[0]} ${at("Bucket")}`.trim()}
              <small>{at("Unit")}</small>
            </>,
            ...columns.map((column) => (
              <Stacked
                digits={columns.length > 2 ? 4 : 5}
                amount={{
                  value: Number(at(column)),
                  error: column === value ? undefined : Number(at("Error")),
                  noise: withErrors && column === total ? "standard" : undefined,
                }}
              />
            )),
          ];
        })}
      />
      {withErrors && (
        <Hint>± is the error of the total, or one standard error if it is simulated.</Hint>
      )}
      {header.includes("Bucket") && (
        <Hint>
          A greek's buckets add up to its parallel figure. One number is the bucket “flat”.
        </Hint>
      )}
    </>
  );
}

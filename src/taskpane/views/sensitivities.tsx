/** The Risk view's table of greeks, parallel or by bucket. */
import type { VNode } from "preact";
import type { CellValue } from "../../cells/signatures";
import { FIGURE_LABELS } from "../../cells/values/names";
import { adjustmentsIn, tableOf, type Rows } from "../analyses/job";
import { CheckField, SelectField } from "../components/controls";
import { DataTable } from "../components/data-table";
import { InsertFormula, sizeOf } from "../components/deliver";
import { bind, type Form } from "../components/form";
import { FieldGrid, Hint, Section } from "../components/layout";
import { LiveOutcome } from "../components/run-status";
import { formatError, formatNumber } from "../format";
import { callOf, vary, type Request } from "../formulas/call";
import { FIGURE_NAMES } from "../labels";
import { chosen } from "../state/state";
import { useRun } from "../use-run";

const FLAGS = { buckets: "By bucket", errors: "With errors" };

export function Sensitivities({ request, form }: { request?: Request; form: Form }): VNode | null {
  const flags = Object.keys(FLAGS).map((key) => [key, form.fields[key] === "true" ? "true" : ""]);
  const call = request && callOf("GREEKS", vary(request, {}, Object.fromEntries(flags)));
  const run = useRun<Rows>(
    "Risk",
    "as typed",
    call && { key: call.formula, work: (job) => tableOf(job, call) },
  );
  if (!call) return null;
  const shown = [...adjustmentsIn(run.result?.[0] ?? []), "total" as const];
  const figure = chosen(shown, form.fields.component);
  return (
    <Section
      title="Sensitivities"
      action={
        run.result && (
          <InsertFormula
            look="link"
            formula={run.final ? call.formula : undefined}
            size={sizeOf(run.result)}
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
        {(greeks) => <GreeksTable greeks={greeks} heading={FIGURE_LABELS[figure]} />}
      </LiveOutcome>
    </Section>
  );
}

/** The cell gives the error of the total alone, so it is shown under the total. */
function GreeksTable({ greeks, heading }: { greeks: Rows; heading: string }): VNode {
  const [header, ...rows] = greeks;
  const { value, total } = FIGURE_LABELS;
  const hasErrors = header.includes("Error");
  const columns = [...new Set([value, heading, ...(hasErrors ? [total] : [])])];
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
              <>
                {formatNumber(Number(at(column)), columns.length > 2 ? 4 : 5)}
                {hasErrors && column === total && (
                  <small>± {formatError(Number(at("Error")))}</small>
                )}
              </>
            )),
          ];
        })}
      />
      {header.includes("Bucket") && (
        <Hint>
          A greek's buckets add up to its parallel figure. One number is the bucket “flat”.
        </Hint>
      )}
    </>
  );
}

/** The rates and the volatility, each as a number or a table, and pictures of the tables as read. */
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { ratesChart, volatilityChart } from "../analyses/market";
import { Chart } from "../charts/chart";
import type { Request } from "../formulas/call";
import { formOf, keyOf, type CurveForm } from "../formulas/curve-inputs";
import type { TradeKind } from "../state/trade-kinds";
import { SelectField, TextField } from "./controls";
import { bind, rateUnit, type Form } from "./form";
import { Hint } from "./layout";

interface Wording {
  choice: string;
  label: string;
  placeholder?: string;
  hint?: string;
}

type Wordings = { flat: Wording } & Partial<Record<CurveForm, Wording>>;

const RATES: Wordings = {
  flat: { choice: "One rate", label: "Risk-free rate" },
  curve: {
    choice: "Zero curve",
    label: "Zero curve: time and rate",
    placeholder: "1Y  2.5%\n5Y  3.2%\n10Y  3.6%",
    hint: "Continuously compounded. For several curves, add a header such as “time; EUR; EUR 6M”.",
  },
  quotes: {
    choice: "Par swap rates",
    label: "Par swap rates: tenor and rate",
    placeholder: "1Y  2.5%\n5Y  3.2%\n10Y  3.6%",
    hint: "Of swaps that pay yearly against the overnight rate, unless columns give other terms.",
  },
};

const BLACK: Wordings = {
  flat: { choice: "One number", label: "Volatility" },
  quotes: {
    choice: "Option quotes",
    label: "Implied volatilities: expiry and vol",
    placeholder: "6M  22%\n1Y  24%\n2Y  25%",
  },
};

const NORMAL: Wordings = {
  flat: { choice: "One number", label: "Normal volatility" },
  quotes: {
    choice: "Swaption quotes",
    label: "Normal volatilities: expiry and vol",
    placeholder: "1Y  105bp\n2Y  100bp\n5Y  90bp",
    hint: "Each is on a swap to this trade's end. For other swaps, add the header “expiry swapTerm vol”.",
  },
};

interface InputProps {
  form: Form;
  name: "r" | "sigma";
  title: string;
  wordings: Wordings;
}

/** The choice starts a line of its grid, and the number stands beside it or the table under it. */
function NumberOrTable({ form, name, title, wordings }: InputProps): VNode {
  const shape = formOf(form.fields, name);
  const { label, placeholder, hint } = wordings[shape]!;
  const field = { ...bind(form, keyOf(form.fields, name)), error: form.faults[name], label };
  return (
    <div class="fields wide">
      <SelectField
        {...bind(form, `${name}Form`)}
        wide={shape !== "flat"}
        label={title}
        value={shape}
        choices={Object.entries(wordings).map(([value, { choice }]) => ({ value, label: choice }))}
      />
      {shape === "flat" ? (
        <TextField {...field} unit={rateUnit(form, name, "a year")} />
      ) : (
        <TextField {...field} placeholder={placeholder} lines={4} />
      )}
      {hint && <Hint>{hint}</Hint>}
    </div>
  );
}

export function RateFields({ form }: { form: Form }): VNode {
  return <NumberOrTable form={form} name="r" title="Rates from" wordings={RATES} />;
}

export function VolatilityFields({ form, kind }: { form: Form; kind: TradeKind }): VNode {
  const wordings = kind === "option" ? BLACK : NORMAL;
  return <NumberOrTable form={form} name="sigma" title="Volatility from" wordings={wordings} />;
}

/** Of one trade. An input that is one number has no picture. */
export function MarketCharts({ request }: { request: Request }): VNode {
  const charts = useMemo(() => [ratesChart(request), volatilityChart(request)], [request]);
  return <>{charts.map((data) => data && <Chart key={data.title} data={data} />)}</>;
}

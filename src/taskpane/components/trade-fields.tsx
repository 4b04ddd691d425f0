/** One trade's own inputs, in the words of its kind. */
import type { VNode } from "preact";
import { TYPES } from "../../cells/values/names";
import { spellingOf } from "../../cells/values/number";
import type { OptionSpec } from "../../cells/values/options";
import { formatShort, formatTick } from "../format";
import { optionsFor } from "../formulas/requests";
import { capitalised } from "../labels";
import { typed } from "../state/state";
import { kindOf, retyped, type TradeKind } from "../state/trade-kinds";
import { SelectField, TextField } from "./controls";
import { bind, OptionFields, rateUnit, type Form } from "./form";
import { FieldGrid } from "./layout";
import { RateFields, VolatilityFields } from "./market-fields";
import { OptionsFold } from "./term-fields";

const LABELS: Record<TradeKind, Record<"quantity" | "S" | "K" | "T", string>> = {
  option: { quantity: "Quantity", S: "Spot", K: "Strike", T: "Maturity" },
  swap: { quantity: "Notional", S: "Par rate", K: "Fixed rate", T: "Maturity" },
  swaption: { quantity: "Notional", S: "Forward par rate", K: "Fixed rate", T: "Expiry" },
};

/** A swaption cannot do without the first, so these two are not folded away. */
function isMainTerm({ key }: OptionSpec): boolean {
  return key === "swapTerm" || key === "settlement";
}

/** `parRate` is the S in use, which a swap whose field is empty takes from the curve. */
export function TradeFields({ form, parRate }: { form: Form; parRate: unknown }): VNode {
  const { fields } = form;
  const kind = kindOf(fields);
  const labels = LABELS[kind];
  const onRates = kind !== "option";
  const quantity = spellingOf(typed(fields, "quantity"))?.value ?? 1;
  // A swap's type gives its side, so there is room to read its zeros back.
  const [bought, sold] =
    kind === "swap"
      ? [quantity >= 1e6 ? formatTick(quantity) : undefined, "reversed"]
      : ["long", "short"];
  const fromCurve = typed(fields, "S") === "" && typeof parRate === "number";
  const curveRate = fromCurve ? `${formatShort(100 * parRate, 5)}%, the curve's` : "the curve's";
  return (
    <FieldGrid>
      <SelectField
        {...bind(form, "type")}
        label="Type"
        value={typed(fields, "type") || "call"}
        onChange={(type) => form.edit(retyped(fields, type))}
        choices={TYPES.names.map((name) => ({ value: name, label: capitalised(name) }))}
      />
      <TextField
        {...bind(form, "quantity")}
        label={labels.quantity}
        unit={quantity < 0 ? sold : bought}
        placeholder="1"
      />
      {(["S", "K"] as const).map((key) => (
        <TextField
          key={key}
          {...bind(form, key)}
          label={labels[key]}
          unit={onRates ? rateUnit(form, key) : "price"}
          placeholder={onRates && key === "S" ? curveRate : undefined}
        />
      ))}
      <TextField
        {...bind(form, "T")}
        label={labels.T}
        unit={Number(typed(fields, "T")) <= 100 ? "years" : undefined}
      />
      {onRates && <OptionFields form={form} specs={optionsFor(kind, "swap").filter(isMainTerm)} />}
      <VolatilityFields form={form} kind={kind} />
      <RateFields form={form} />
    </FieldGrid>
  );
}

/** A set's terms fill the blanks of its tables. */
export function SwapFold({ form, kind }: { form: Form; kind: TradeKind | "set" }): VNode {
  const isSet = kind === "set";
  const hasIndex = isSet || typed(form.fields, "index") !== "";
  return (
    <OptionsFold
      title="Swap terms"
      form={form}
      specs={optionsFor(kind, "swap").filter((spec) => isSet || !isMainTerm(spec))}
      placeholders={{ floating: hasIndex ? "Auto" : undefined }}
    >
      {isSet && "Each fills the blanks of its column. "}
      The currency, under Market and funding, sets the day counts. An index such as Euribor 6M sets
      the floating rate.
      {kind !== "swaption" && " A swap that has begun needs a fixing: a rate, or “curve”."}
    </OptionsFold>
  );
}

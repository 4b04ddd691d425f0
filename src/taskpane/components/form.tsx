/** Fields that are bound to the pane's state, with their help text and their faults. */
import type { VNode } from "preact";
import { spellingOf } from "../../cells/values/number";
import type { OptionKey, OptionSpec } from "../../cells/values/options";
import HELP from "../../functions/arguments.json";
import { formatShort } from "../format";
import type { Faults } from "../formulas/requests";
import { capitalised, labelOf, OPTION_LABELS } from "../labels";
import { typed, type Fields } from "../state/state";
import { SelectField, TextField } from "./controls";

export interface Form {
  fields: Fields;
  faults: Faults;
  edit(changes: Fields): void;
}

interface Bound {
  value: string;
  onChange(value: string): void;
  error?: string;
  help?: string;
}

export function bind({ fields, faults, edit }: Form, key: string): Bound {
  return {
    value: fields[key] ?? "",
    onChange: (value) => edit({ [key]: value }),
    error: faults[key],
    help: (HELP as Fields)[key],
  };
}

export function hasFault({ faults }: Form, keys: string[]): boolean {
  return keys.some((key) => key in faults);
}

/** A rate that is typed without its percent sign is read back, so that 2 is not taken for 2%. */
export function rateUnit(form: Form, key: string, unit?: string): string | undefined {
  const spelling = spellingOf(typed(form.fields, key));
  if (!spelling || spelling.hasUnit || spelling.value === 0) return unit;
  return `= ${formatShort(100 * spelling.value, 4)}%`;
}

const SHORT_UNITS: Fields = { "business days": "bus. days", currency: "amount" };

/** Where the table of options has more words for a default than a field has room for. */
const PLACEHOLDERS: Fields = {
  currency: "auto",
  index: "discount curve",
  swapTerm: "",
  fundingSpread: "our credit",
  imToday: "model",
  driver: "an underlying",
};

const AS_PERCENT: OptionKey[] = ["quantile", "capitalRatio", "riskWeight", "cvaWeight"];

interface OptionProps {
  form: Form;
  spec: OptionSpec;
  /** What an empty field stands for, where the table of options cannot say. */
  placeholder?: string;
}

export function OptionField({ form, spec, placeholder }: OptionProps): VNode {
  const { key, choices, help, bounds } = spec;
  const common = { ...bind(form, key), label: labelOf(OPTION_LABELS, key), help };
  if (choices) {
    const list = choices.names.map((name) => ({ value: name, label: capitalised(name) }));
    // Where other terms set the default, a blank is a choice of its own.
    const blank = placeholder ?? (choices.names.includes(String(spec.default)) ? "" : "Auto");
    const standard = blank ? "" : String(spec.default);
    return (
      <SelectField
        {...common}
        choices={blank ? [{ value: "", label: blank }, ...list] : list}
        value={common.value || standard}
        onChange={(value) => common.onChange(value === standard ? "" : value)}
      />
    );
  }
  const unit = spec.unit && labelOf(SHORT_UNITS, spec.unit);
  return (
    <TextField
      {...common}
      unit={bounds?.rate ? rateUnit(form, key, unit) : unit}
      placeholder={placeholder ?? defaultText(spec)}
    />
  );
}

function defaultText(spec: OptionSpec): string {
  if (spec.kind === "date") return "yyyy-mm-dd";
  const text = PLACEHOLDERS[spec.key] ?? String(spec.default);
  if (AS_PERCENT.includes(spec.key)) return `${100 * Number(text)}%`;
  return /^(fitted|set by|today's)/.test(text) ? "auto" : text;
}

interface OptionsProps {
  form: Form;
  specs: OptionSpec[];
  placeholders?: Partial<Fields>;
}

export function OptionFields({ form, specs, placeholders }: OptionsProps): VNode {
  return (
    <>
      {specs.map((spec) => (
        <OptionField
          key={spec.key}
          form={form}
          spec={spec}
          placeholder={placeholders?.[spec.key]}
        />
      ))}
    </>
  );
}

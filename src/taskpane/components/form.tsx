/** Fields that are bound to the pane's state, with their help text and their faults. */
import type { VNode } from "preact";
import { spellingOf } from "../../cells/values/number";
import type { OptionSpec } from "../../cells/values/options";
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

/** A rate that is typed without its percent sign is read back, so that 2 is not taken for 2%. */
export function rateUnit(form: Form, key: string, unit?: string): string | undefined {
  const spelling = spellingOf(typed(form.fields, key));
  if (!spelling || spelling.hasUnit || spelling.value === 0) return unit;
  return `= ${formatShort(100 * spelling.value, 4)}%`;
}

const SHORT_UNITS: Fields = { "business days": "bus. days", currency: "amount" };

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
    return (
      <SelectField
        {...common}
        choices={list}
        value={common.value || String(spec.default)}
        onChange={(value) => common.onChange(value === spec.default ? "" : value)}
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
  const text = String(spec.default);
  if (spec.key === "quantile") return `${100 * Number(text)}%`;
  return /^(fitted|set by|today)/.test(text) ? "auto" : text;
}

export function OptionFields({ form, specs }: { form: Form; specs: OptionSpec[] }): VNode {
  return (
    <>
      {specs.map((spec) => (
        <OptionField key={spec.key} form={form} spec={spec} />
      ))}
    </>
  );
}

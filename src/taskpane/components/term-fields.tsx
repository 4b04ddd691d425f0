/** The inputs that a trade and a netting set both have, each kind in a fold. */
import type { ComponentChildren, VNode } from "preact";
import { findChoice } from "../../cells/values/choices";
import { CSAS } from "../../cells/values/names";
import { optionSpec, type OptionSpec } from "../../cells/values/options";
import { AGREEMENTS, BUSINESS_DAY } from "../../engine/collateral/agreement";

import { formOf, keyOf, type Party } from "../formulas/curve-inputs";
import { csaOf, optionsFor, optionsIn, typedOptions } from "../formulas/requests";
import { capitalised, CSA_LABELS, CSA_NOTES, labelOf, OPTION_LABELS } from "../labels";
import { typed, type Fields } from "../state/state";
import type { TradeKind } from "../state/trade-kinds";
import { choicesOf, SelectField, TextField } from "./controls";
import { bind, hasFault, OptionFields, rateUnit, type Form } from "./form";
import { FieldGrid, Fold, Hint } from "./layout";

const FORM_LABELS = { flat: "Flat hazard", curve: "Hazard curve", quotes: "CDS quotes" };

const CURVE_FIELDS = {
  curve: { label: "hazard curve: end time and rate", placeholder: "1Y  2%\n5Y  3.5%" },
  quotes: { label: "CDS quotes: tenor and spread", placeholder: "1Y  60bp\n5Y  160bp" },
};

function creditSummary(fields: Fields, party: Party): string {
  const form = formOf(fields, `lambda${party}`);
  return form === "flat" ? typed(fields, `lambda${party}`) || "none" : FORM_LABELS[form];
}

function CreditFold({ form }: { form: Form }): VNode {
  const summary = `Theirs ${creditSummary(form.fields, "C")}, ours ${creditSummary(form.fields, "B")}`;
  return (
    <Fold
      title="Credit"
      summary={summary}
      reveal={hasFault(form, ["lambdaC", "RC", "lambdaB", "RB"])}
    >
      <PartyFields form={form} party="C" />
      <PartyFields form={form} party="B" />
      <Hint>“Their” is the counterparty. Leave our hazard empty if we cannot default.</Hint>
    </Fold>
  );
}

/** For a portfolio, whose table of counterparties has theirs. */
export function OurCreditFold({ form }: { form: Form }): VNode {
  return (
    <Fold
      title="Our credit"
      summary={creditSummary(form.fields, "B")}
      reveal={hasFault(form, ["lambdaB", "RB"])}
    >
      <PartyFields form={form} party="B" />
      <Hint>Leave our hazard empty if we cannot default.</Hint>
    </Fold>
  );
}

function PartyFields({ form, party }: { form: Form; party: Party }): VNode {
  const whose = party === "C" ? "Their" : "Our";
  const name = `lambda${party}` as const;
  const shape = formOf(form.fields, name);
  const hazard = { ...bind(form, keyOf(form.fields, name)), error: form.faults[name] };
  return (
    <FieldGrid>
      <SelectField
        {...bind(form, `${name}Form`)}
        wide
        label={`${whose} credit`}
        value={shape}
        choices={choicesOf(FORM_LABELS)}
      />
      {shape === "flat" ? (
        <TextField
          {...hazard}
          label={`${whose} hazard rate`}
          unit={rateUnit(form, name, "a year")}
        />
      ) : (
        <TextField
          {...hazard}
          label={`${whose} ${CURVE_FIELDS[shape].label}`}
          placeholder={CURVE_FIELDS[shape].placeholder}
          lines={4}
        />
      )}
      <TextField
        {...bind(form, `R${party}`)}
        label={`${whose} recovery`}
        unit={rateUnit(form, `R${party}`)}
      />
    </FieldGrid>
  );
}

const MARGIN_TERMS = (["im", "imToday", "imThreshold"] as const).map(optionSpec);
const CSA_TERMS = optionsIn("collateral").filter((spec) => !MARGIN_TERMS.includes(spec));

/** The options that were typed, in words. */
function summaryOf(fields: Fields, specs: OptionSpec[]): string {
  const entries = Object.entries(typedOptions(fields, specs));
  return entries
    .map(
      ([key, text]) =>
        `${labelOf(OPTION_LABELS, key).replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())} ${text}`,
    )
    .join(", ");
}

export function collateralSummary(fields: Fields, specs = optionsIn("collateral")): string {
  const csa = csaOf(fields);
  const terms = csa === "none" ? "" : summaryOf(fields, specs);
  return [labelOf(CSA_LABELS, csa), terms].filter(Boolean).join(", ");
}

function CollateralFold({ form }: { form: Form }): VNode {
  const csa = findChoice(csaOf(form.fields), CSAS);
  const standard = AGREEMENTS[csa ?? "none"];
  const threshold = (amount: number): string => (amount === Infinity ? "none" : String(amount));
  const placeholders: Fields = {
    thresholdC: threshold(standard.counterpartyThreshold),
    thresholdB: threshold(standard.issuerThreshold),
    mpor: String(Math.round(standard.marginPeriod / BUSINESS_DAY)),
  };
  return (
    <Fold
      title="Collateral"
      summary={collateralSummary(form.fields, CSA_TERMS)}
      reveal={
        csa === "delayed-drift" || hasFault(form, ["csa", ...CSA_TERMS.map(({ key }) => key)])
      }
    >
      <FieldGrid>
        <SelectField
          {...bind(form, "csa")}
          wide
          label="Agreement (CSA)"
          value={csaOf(form.fields)}
          choices={choicesOf(CSA_LABELS)}
        />
        {csa && <Hint>{CSA_NOTES[csa]}</Hint>}
        {csa !== "none" && (
          <OptionFields form={form} specs={CSA_TERMS} placeholders={placeholders} />
        )}
      </FieldGrid>
    </Fold>
  );
}

interface OptionsProps {
  title: string;
  form: Form;
  specs: OptionSpec[];
  placeholders?: Partial<Fields>;
  /** The summary while nothing is typed. */
  unset?: string;
  /** A few words under the fields. */
  children?: ComponentChildren;
}

export function OptionsFold(props: OptionsProps): VNode {
  const { title, form, specs, placeholders, unset, children } = props;
  const summary = capitalised(summaryOf(form.fields, specs)) || unset;
  const keys = specs.map(({ key }) => key);
  return (
    <Fold title={title} summary={summary} reveal={hasFault(form, keys)}>
      <FieldGrid>
        <OptionFields form={form} specs={specs} placeholders={placeholders} />
        {children && <Hint>{children}</Hint>}
      </FieldGrid>
    </Fold>
  );
}

export function CapitalFold({ form, kind }: { form: Form; kind: TradeKind | "set" }): VNode {
  return (
    <OptionsFold title="Capital (KVA)" form={form} specs={optionsFor(kind, "capital")} unset="Off">
      A cost of capital, such as 10%, turns KVA on. The capital is that of SA-CCR and Basel's basic
      approach to CVA, for a counterparty on its own.
    </OptionsFold>
  );
}

const DRIVERS = {
  option: "the spot is",
  swap: "rates are",
  swaption: "rates are",
  set: "the driver is",
};

interface TermsProps {
  form: Form;
  kind: TradeKind | "set";
  /** The options under "Market and funding". */
  market: OptionSpec[];
}

export function TermFolds({ form, kind, market }: TermsProps): VNode {
  const hasCsa = csaOf(form.fields) !== "none";
  return (
    <>
      <CreditFold form={form} />
      <CollateralFold form={form} />
      <OptionsFold title="Market and funding" form={form} specs={market} />
      <OptionsFold
        title="Initial margin (MVA)"
        form={form}
        specs={hasCsa ? MARGIN_TERMS : []}
        unset={hasCsa ? "Off" : "Needs a CSA"}
      >
        {hasCsa
          ? "With Model, both sides post the 99% ten-day move, to first order. It is not SIMM, but can be scaled to today's SIMM figure."
          : "Choose an agreement under Collateral first."}
      </OptionsFold>
      <CapitalFold form={form} kind={kind} />
      <OptionsFold
        title="Wrong-way risk"
        form={form}
        specs={optionsFor(kind, "wrong-way")}
        unset="Off"
      >
        It changes CVA alone. With a correlation above 0, they default early when {DRIVERS[kind]}{" "}
        high.
      </OptionsFold>
    </>
  );
}
